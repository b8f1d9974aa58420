# Tab completion for kermack. In $PROFILE: kermack completion powershell | Out-String | Invoke-Expression
Register-ArgumentCompleter -Native -CommandName kermack, kermack.exe -ScriptBlock {
    param($word, $command, $cursor)
    $words = @($command.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object {
        if ($_ -is [System.Management.Automation.Language.StringConstantExpressionAst]) { $_.Value } else { $_.Extent.Text }
    })
    $last = $word.Trim([char[]]"'`"")
    # Before version 7.3, PowerShell drops an empty argument.
    if ($last -eq '' -and "$PSNativeCommandArgumentPassing" -in '', 'Legacy') { $last = '""' }
    $encoding = [Console]::OutputEncoding
    try {
        [Console]::OutputEncoding = [System.Text.UTF8Encoding]::new($false)
        $lines = & $words[0] __complete @($words | Select-Object -Skip 1) $last
    }
    finally { [Console]::OutputEncoding = $encoding }
    foreach ($found in $lines) {
        if ($found -eq ':files') {
            [System.Management.Automation.CompletionCompleters]::CompleteFilename($word)
            continue
        }
        $quoted = "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($found) + "'"
        $text = if ($found -match '^[\w=.-]+$') { $found } else { $quoted }
        [System.Management.Automation.CompletionResult]::new($text, $found, 'ParameterValue', $found)
    }
}
