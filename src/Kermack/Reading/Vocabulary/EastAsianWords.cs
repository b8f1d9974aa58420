namespace Kermack.Data;

/// <summary>The words of headers in Chinese, Japanese and Korean, which are written without spaces.</summary>
internal static class EastAsianWords
{
    private const int LongestWord = 4;

    private static readonly Dictionary<string, long> Words = new(400);

    static EastAsianWords()
    {
        Add(
            Meaning.Filler,
            "第 の 的 別 别 者 名 名称 名稱 報告 报告 通報 公表 発表 確定 确定 研判 統計 统计 診断 기준 보고 신고 자 별 명"
        );
        Add(Meaning.Date, "日期 日付 年月日 時間 时间 날짜 일자 일시");
        Add(Meaning.Day, "日 天 일");
        Add(Meaning.Week, "週 周 週次 周次 주 주차");
        Add(Meaning.Month, "月 月份 월");
        Add(Meaning.Year, "年 年份 年度 년 연도 년도");
        Add(Meaning.Start, "開始 开始 起始 시작");
        Add(Meaning.End, "終了 结束 結束 截止 종료");
        Add(Meaning.Cases, "病例 個案 个案 確診 确诊 感染 陽性 阳性 患者 症例 发病数 發病數 확진 환자 발생 감염");
        Add(Meaning.Cases | Meaning.Visits, "就診 就诊 受診");
        Add(Meaning.Deaths, "死亡 死者 사망");
        Add(Meaning.OtherCount, "検査 檢驗 检测 入院 住院 退院 出院 治愈 回復 重症 接種 接种 검사 입원 완치 격리해제");
        Add(Meaning.Amount, "数 數 人数 人數 人次 件数 数量 數量 수 건수");
        Add(Meaning.New, "新規 新增 每日 日別 当日 신규 일일");
        Add(Meaning.Cumulative, "累計 累计 累積 累积 누적 누계");
        Add(Meaning.Total, "総数 合計 合计 總計 总计 總數 总数 総計 計 總 总 합계 총계 총 계");
        Add(Meaning.Whole, "全国 全國 全体 全部 전국 전체");
        Add(Meaning.Current, "現在 现有 現有 현재");
        Add(Meaning.Rate, "率 割合 平均 比例 百分比 定当 当たり 발병률 발생률 비율 분율 평균");
        Add(Meaning.Population, "人口 인구");
        Add(Meaning.Country, "国 国家 國家 국가");
        Add(Meaning.Region, "都道府県 省 省份 縣市 시도");
        Add(Meaning.Locality, "市区町村 市町村 城市 鄉鎮 区县 保健所 시군구");
        Add(Meaning.Location, "地域 地区 地區 지역");
        Add(Meaning.Age, "年齢 年齡 年龄 年代 年齡層 연령 연령대 나이");
        Add(Meaning.Stratum, "性別 性别 성별");
        Add(Meaning.Indicator, "疾病 疾患 病名 類別 类别 类型 구분 질병");
        Add(Meaning.Id, "番号 編號 编号 代码 代碼 コード 번호 코드");
        Add(Meaning.Person, "発症 發病 发病 발병");
    }

    /// <summary>The meaning of one word.</summary>
    public static Meaning Of(string word) => (Meaning)Words.GetValueOrDefault(word);

    /// <summary>
    /// Cuts a run of letters into the longest known words and what lies between them. A word of one letter is
    /// believed only if the whole run is known, since the "day" in the name of Japan means nothing of the kind.
    /// </summary>
    public static List<string> Split(string run) =>
        Split(run, shortest: 1) is var words && words.TrueForAll(Words.ContainsKey) ? words : Split(run, shortest: 2);

    private static List<string> Split(string run, int shortest)
    {
        var words = new List<string>();
        int unknown = 0;
        for (int at = 0; at < run.Length; )
        {
            int length = Math.Min(LongestWord, run.Length - at);
            while (length >= shortest && !Words.ContainsKey(run.Substring(at, length)))
                length--;
            if (length < shortest)
            {
                at++;
                continue;
            }
            if (unknown < at)
                words.Add(run[unknown..at]);
            words.Add(run.Substring(at, length));
            unknown = at += length;
        }
        if (unknown < run.Length)
            words.Add(run[unknown..]);
        return words;
    }

    private static void Add(Meaning meaning, string words)
    {
        foreach (string word in words.Split(' '))
            Words.Add(word, (long)meaning);
    }
}
