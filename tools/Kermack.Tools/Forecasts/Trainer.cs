using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kermack.Forecasting;

namespace Kermack.Tools.Forecasts;

/// <summary>Fits a network to examples by the pinball loss, with AdamW (Loshchilov and Hutter) on small batches.</summary>
internal sealed class Trainer
{
    private const int Batch = TrainingSettings.Batch;

    private readonly Random random;
    private readonly int[] sizes;
    private readonly float[][] weights,
        gradients,
        means,
        squares,
        values,
        errors;
    private readonly float[] transposed,
        blur,
        noise;

    private Trainer(int seed)
    {
        random = new Random(seed);
        int outputs = (Outputs.Horizons.Length * Outputs.PerHorizon + 63) / 64 * 64;
        sizes = [Predictors.Count, .. Enumerable.Repeat(TrainingSettings.Width, TrainingSettings.Depth), outputs];
        float[][] Layers() => [.. sizes.Zip(sizes[1..], (inputs, width) => new float[(inputs + 1) * width])];
        (weights, gradients, means, squares) = (Layers(), Layers(), Layers(), Layers());
        values = Array.ConvertAll(sizes, size => new float[Batch * size]);
        errors = Array.ConvertAll(sizes, size => new float[Batch * size]);
        noise = [.. Enumerable.Range(0, 1 << 16).Select(_ => (float)random.Gauss())];
        blur = Array.ConvertAll(Predictors.Identifying(), share => TrainingSettings.Blur * share);
        transposed = new float[weights.Max(layer => layer.Length)];
        for (int layer = 0; layer < weights.Length; layer++)
        {
            // The last layer starts near zero, so that the first forecast is of no change.
            double bound = Math.Sqrt(3.0 / sizes[layer]) * (layer == weights.Length - 1 ? 0.05 : 1);
            for (int i = 0; i < sizes[layer] * sizes[layer + 1]; i++)
                weights[layer][i] = (float)(bound * (2 * random.NextDouble() - 1));
        }
    }

    public static Network Train(Pool[] pools, int seed)
    {
        var trainer = new Trainer(seed);
        var batch = new Example[Batch];
        double total = pools.Sum(pool => pool.Share);
        for (int step = 1; step <= TrainingSettings.Steps; step++)
        {
            for (int row = 0; row < Batch; row++)
            {
                int pool = 0;
                for (double left = total * trainer.random.NextDouble(); (left -= pools[pool].Share) > 0; )
                    pool++;
                batch[row] = pools[pool].Examples[trainer.random.Next(pools[pool].Examples.Count)];
                trainer.Load(batch[row], pools[pool].IsReal, row);
            }
            trainer.Forward();
            for (int row = 0; row < Batch; row++)
                trainer.Differentiate(batch[row], row);
            trainer.Backward();
            // The rate rises over the first steps, and then falls in a straight line to zero.
            trainer.Update(
                TrainingSettings.Rate * Math.Min(step / 200.0, 1 - (step - 1.0) / TrainingSettings.Steps),
                step
            );
        }
        return new Network(trainer.sizes, trainer.weights);
    }

    private void Load(Example example, bool isReal, int row)
    {
        Span<float> inputs = values[0].AsSpan(row * sizes[0], sizes[0]);
        example.Predictors.CopyTo(inputs);
        if (isReal)
            Dense.AddProducts(blur, noise.AsSpan(random.Next(noise.Length - inputs.Length)), inputs);
    }

    private void Forward()
    {
        for (int layer = 0; layer < weights.Length; layer++)
        {
            (int inputs, int width) = (sizes[layer], sizes[layer + 1]);
            Span<float> outputs = values[layer + 1];
            for (int row = 0; row < Batch; row++)
                weights[layer].AsSpan(inputs * width).CopyTo(outputs[(row * width)..]);
            Dense.AddProduct(values[layer], inputs, 1, weights[layer], outputs, Batch, inputs, width);
            if (layer < weights.Length - 1)
                Dense.KeepWherePositive(outputs, outputs);
        }
    }

    // Writes the derivative of one example's loss with respect to the network's outputs.
    private void Differentiate(Example example, int row)
    {
        Span<float> outputs = values[^1].AsSpan(row * sizes[^1], sizes[^1]),
            slopes = errors[^1].AsSpan(row * sizes[^1], sizes[^1]);
        Span<double> q = stackalloc double[Outputs.Levels.Length];
        slopes.Clear();
        for (int h = 0; h < example.Changes.Length; h++)
        {
            float change = example.Changes[h];
            if (float.IsNaN(change))
                continue;
            ReadOnlySpan<float> terms = example.Terms.AsSpan(h * Outputs.Terms, Outputs.Terms);
            Span<float> slope = slopes[(h * Outputs.PerHorizon)..];
            Outputs.ToQuantiles(outputs[(h * Outputs.PerHorizon)..], terms, q);
            // Without this, the noisiest series and the longest horizons would decide everything.
            double weight = example.Weight / Math.Sqrt(q[^3] - q[2] + 0.05) * (Outputs.Horizons[h] > 4 ? 0.25 : 1);
            double above = 0,
                below = 0;
            for (int k = Outputs.Middle; k > 0; k--)
            {
                (int up, int down) = (Outputs.Middle + k, Outputs.Middle - k);
                above += weight * ((change < q[up] ? 1 : 0) - Outputs.Levels[up]);
                below += weight * ((change < q[down] ? 1 : 0) - Outputs.Levels[down]);
                slope[Outputs.Terms + k - 1] = (float)(above * (q[up] - q[up - 1]));
                slope[Outputs.Terms + Outputs.Middle + k - 1] = (float)(below * (q[down] - q[down + 1]));
            }
            double median = above + below + weight * (change < q[Outputs.Middle] ? 0.5 : -0.5);
            for (int j = 0; j < Outputs.Terms; j++)
                slope[j] = (float)(median * terms[j]);
        }
    }

    private void Backward()
    {
        for (int layer = weights.Length - 1; layer >= 0; layer--)
        {
            (int inputs, int width) = (sizes[layer], sizes[layer + 1]);
            Array.Clear(gradients[layer]);
            Dense.AddProduct(values[layer], 1, inputs, errors[layer + 1], gradients[layer], inputs, Batch, width);
            Dense.AddRows(errors[layer + 1], gradients[layer].AsSpan(inputs * width));
            if (layer == 0)
                break;
            Dense.Transpose(weights[layer], transposed, inputs, width);
            Array.Clear(errors[layer]);
            Dense.AddProduct(errors[layer + 1], width, 1, transposed, errors[layer], Batch, width, inputs);
            Dense.KeepWherePositive(errors[layer], values[layer]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(double rate, int step)
    {
        float stride = (float)(rate * Math.Sqrt(1 - Math.Pow(0.99, step)) / (1 - Math.Pow(0.9, step))),
            kept = (float)(1 - rate * TrainingSettings.WeightDecay);
        for (int layer = 0; layer < weights.Length; layer++)
        {
            for (int i = 0; i < weights[layer].Length; i += Vector512<float>.Count)
            {
                Vector512<float> gradient = Vector512.Create(gradients[layer], i);
                // The small terms keep the moments of an unused weight from becoming subnormal, which is slow.
                Vector512<float> mean =
                    0.9f * Vector512.Create(means[layer], i) + 0.1f * gradient + Vector512.Create(1e-20f);
                Vector512<float> square =
                    0.99f * Vector512.Create(squares[layer], i)
                    + 0.01f * gradient * gradient
                    + Vector512.Create(1e-10f);
                mean.CopyTo(means[layer], i);
                square.CopyTo(squares[layer], i);
                (kept * Vector512.Create(weights[layer], i) - stride * mean / Vector512.Sqrt(square)).CopyTo(
                    weights[layer],
                    i
                );
            }
        }
    }
}
