using System.Reflection;
using System.Runtime.Intrinsics;

namespace Kermack.Solvers;

/// <summary>
/// The vector type of one width and the intrinsics on it that kernels call, each looked up when first needed.
/// </summary>
internal sealed class VectorMethods(int width)
{
    private readonly Dictionary<string, MethodInfo> found = [];

    private readonly Type functions = width switch
    {
        8 => typeof(Vector512),
        4 => typeof(Vector256),
        _ => typeof(Vector128),
    };

    public Type Vector { get; } =
        width switch
        {
            8 => typeof(Vector512<double>),
            4 => typeof(Vector256<double>),
            _ => typeof(Vector128<double>),
        };

    public MethodInfo Broadcast => Find("Create", name => functions.GetMethod(name, [typeof(double)]));

    public MethodInfo MultiplyAdd =>
        Find("MultiplyAddEstimate", name => functions.GetMethod(name, [Vector, Vector, Vector]));

    public MethodInfo Shift(string name) => Find(name, _ => Vector.GetMethod(name, [Vector, typeof(int)]));

    public MethodInfo Operator(string name) => Find(name, _ => Vector.GetMethod(name, [Vector, Vector]));

    public MethodInfo Generic(string name) =>
        Find(name, _ => functions.GetMethod(name)?.MakeGenericMethod(typeof(double)));

    private MethodInfo Find(string name, Func<string, MethodInfo?> look)
    {
        if (!found.TryGetValue(name, out MethodInfo? method))
            found[name] = method = look(name) ?? throw new MissingMethodException(functions.Name, name);
        return method;
    }
}
