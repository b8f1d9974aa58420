using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Kermack.Forecasting;

/// <summary>A feed-forward neural network with rectified linear units between its layers.</summary>
/// <param name="Sizes">The number of inputs, then the width of each layer, which is a multiple of 16.</param>
/// <param name="Weights">For each layer, a row for each of its inputs, and then a row of biases.</param>
internal sealed record Network(int[] Sizes, float[][] Weights)
{
    private static readonly Lazy<Network[]> Embedded = new(() =>
    {
        using Stream stream = typeof(Network).Assembly.GetManifestResourceStream("networks.bin")!;
        return Read(stream);
    });

    /// <summary>The networks that come with Kermack. README.md in this folder says how they were made.</summary>
    public static Network[] Trained => Embedded.Value;

    /// <summary>
    /// Reads the <see cref="Fingerprint"/>, and then networks to the end of the stream. Each is the number of sizes,
    /// the sizes, and for each layer a unit and 16-bit multiples of it.
    /// </summary>
    /// <exception cref="InvalidDataException">The networks were trained on other predictors.</exception>
    public static Network[] Read(Stream stream)
    {
        var reader = new BinaryReader(stream);
        float[] expected = Fingerprint.Current();
        bool isCurrent = reader.ReadInt32() == expected.Length;
        for (int i = 0; i < expected.Length && isCurrent; i++)
            isCurrent = Math.Abs(reader.ReadSingle() - expected[i]) < Fingerprint.Tolerance;
        if (!isCurrent)
            throw new InvalidDataException("The networks were trained on other predictors. Train them again.");
        List<Network> networks = [];
        while (stream.Position < stream.Length)
        {
            var sizes = new int[reader.ReadInt32()];
            for (int i = 0; i < sizes.Length; i++)
                sizes[i] = reader.ReadInt32();
            var weights = new float[sizes.Length - 1][];
            for (int layer = 0; layer < weights.Length; layer++)
            {
                float unit = reader.ReadSingle();
                var whole = new short[(sizes[layer] + 1) * sizes[layer + 1]];
                stream.ReadExactly(MemoryMarshal.AsBytes(whole.AsSpan()));
                weights[layer] = new float[whole.Length];
                for (int i = 0; i < whole.Length; i++)
                    weights[layer][i] = whole[i] * unit;
            }
            networks.Add(new Network(sizes, weights));
        }
        return [.. networks];
    }

    public static void Write(Stream stream, params Network[] networks)
    {
        var writer = new BinaryWriter(stream);
        float[] fingerprint = Fingerprint.Current();
        writer.Write(fingerprint.Length);
        Array.ForEach(fingerprint, writer.Write);
        foreach ((int[] sizes, float[][] weights) in networks)
        {
            writer.Write(sizes.Length);
            Array.ForEach(sizes, writer.Write);
            foreach (float[] layer in weights)
            {
                float unit = layer.Max(Math.Abs) / short.MaxValue;
                writer.Write(unit);
                Array.ForEach(layer, weight => writer.Write((short)Math.Round(weight / unit)));
            }
        }
    }

    public float[] Evaluate(float[] inputs)
    {
        for (int layer = 0; layer < Weights.Length; layer++)
            inputs = Apply(Weights[layer], inputs, Sizes[layer + 1], rectify: layer > 0);
        return inputs;
    }

    // Each output is summed in the same order at any vector width, so the result does not depend on it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Apply(float[] weights, float[] inputs, int width, bool rectify)
    {
        float[] outputs = weights.AsSpan(inputs.Length * width, width).ToArray();
        Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(outputs.AsSpan());
        for (int i = 0; i < inputs.Length; i++)
        {
            if (rectify ? inputs[i] <= 0 : inputs[i] == 0)
                continue;
            var input = new Vector<float>(inputs[i]);
            ReadOnlySpan<Vector<float>> row = MemoryMarshal.Cast<float, Vector<float>>(
                weights.AsSpan(i * width, width)
            );
            for (int j = 0; j < sums.Length; j++)
                sums[j] += input * row[j];
        }
        return outputs;
    }
}
