using System.Reflection.Emit;
using System.Runtime.Intrinsics.X86;
using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>Gives a slot the value of an expression over slots, shared values and constants.</summary>
internal sealed record Assignment(int Slot, Expr Value);

/// <summary>
/// Turns assignments into a loop of straight-line vector code. All of them read the slots as they were before any
/// is written. It emits IL directly, as expression trees would cost more to load than a small fit takes.
/// </summary>
internal sealed class KernelCompiler
{
    /// <summary>The JIT gives up optimising a method with not many more instructions than this.</summary>
    public const int MostInstructions = 1200;

    // With fewer instructions than this for each vector, a kernel has registers to spare.
    private const int ShortKernel = 60;

    // The JIT keeps only about a thousand locals in registers, so beyond this they are reused.
    private const int FreshLocals = 900;

    private readonly KernelShape shape;
    private readonly VectorMethods vectors;
    private readonly ILGenerator il;
    private readonly Dictionary<Instruction, LocalBuilder[]> held = [];
    private readonly Stack<LocalBuilder[]> spare = [];
    private readonly List<double> constants = [0];
    private readonly LocalBuilder firstConstant;
    private int localCount;
    private bool isShort;

    private KernelCompiler(KernelShape shape, ILGenerator il)
    {
        (this.shape, this.il, vectors) = (shape, il, new(shape.Width));
        firstConstant = il.DeclareLocal(typeof(double).MakeByRefType());
    }

    private int VectorBytes => shape.Width * sizeof(double);

    /// <summary>
    /// Compiles any number of assignments as a series of kernels that are short enough to be optimised. Each is
    /// written as soon as it is known, which needs few registers. So it sees the slots of those before it as they have
    /// become.
    /// </summary>
    public static Kernel CompileInTurn(Assignment[] assignments, KernelShape shape)
    {
        Kernel? whole = null;
        HashSet<Expr> nodes = [];
        for (int first = 0, end = 1; end <= assignments.Length; end++)
        {
            Expr[] expanded = Elementary.Expand([assignments[end - 1].Value]);
            nodes.UnionWith(Expr.InOrder(expanded).FindAll(node => node.Arguments.Length > 0));
            if (nodes.Count < MostInstructions && end < assignments.Length)
                continue;
            whole += Compile(assignments[first..end], shape, isInTurn: true);
            nodes.Clear();
            first = end;
        }
        return whole!;
    }

    public static Kernel Compile(IReadOnlyList<Assignment> assignments, KernelShape shape, bool isInTurn = false)
    {
        // The method is bound to its table of constants, and calls through a closed delegate need no thunk.
        Type[] signature = [typeof(double[]), typeof(double*), typeof(double*), typeof(double*)];
        var method = new DynamicMethod("Kernel", null, signature, typeof(KernelCompiler).Module, skipVisibility: true)
        {
            InitLocals = false,
        };
        var compiler = new KernelCompiler(shape, method.GetILGenerator());
        compiler.EmitLoop(assignments, isInTurn);
        return (Kernel)method.CreateDelegate(typeof(Kernel), compiler.constants.ToArray());
    }

    private void EmitLoop(IReadOnlyList<Assignment> assignments, bool isInTurn)
    {
        List<Instruction> order = Instruction.Schedule(
            Elementary.Expand([.. assignments.Select(a => a.Value)]),
            isInTurn,
            out Instruction[] results
        );
        isShort = order.FindAll(instruction => instruction.Arguments.Length > 0).Count < ShortKernel;
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Ldelema, typeof(double));
        il.Emit(OpCodes.Stloc, firstConstant);
        // What is the same in all lanes, such as a season at a fixed step's time, is worked out before the loop.
        foreach (Instruction instruction in order)
        {
            if (instruction is not { IsUniform: true, Arguments.Length: > 0 })
                continue;
            instruction.Uses = int.MaxValue;
            EmitInstruction(instruction);
        }
        Label pass = il.DefineLabel();
        il.MarkLabel(pass);
        int stored = 0;
        void StoreWhatIsKnown()
        {
            for (; stored < results.Length && held.ContainsKey(results[stored]); stored++)
            {
                for (int copy = 0; copy < shape.Interleave; copy++)
                    Store(assignments[stored].Slot, results[stored], copy);
            }
        }

        foreach (Instruction instruction in order)
        {
            if (isInTurn)
                StoreWhatIsKnown();
            if (instruction.Arguments.Length > 0 ? !instruction.IsUniform : Array.IndexOf(results, instruction) >= 0)
                EmitInstruction(instruction);
        }
        StoreWhatIsKnown();
        Address(0, shape.Interleave);
        il.Emit(OpCodes.Starg_S, (byte)1);
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Blt_Un, pass);
        il.Emit(OpCodes.Ret);
    }

    private void EmitInstruction(Instruction instruction)
    {
        LocalBuilder[] locals = localCount >= FreshLocals && spare.Count > 0 ? spare.Pop() : NewLocals();
        for (int copy = 0; copy < shape.Interleave; copy++)
        {
            if (copy > 0 && instruction.IsUniform)
                il.Emit(OpCodes.Ldloc, locals[0]);
            else
                Compute(instruction, copy);
            il.Emit(OpCodes.Stloc, locals[copy]);
        }
        held[instruction] = locals;
        foreach (Instruction argument in instruction.Arguments)
        {
            if (--argument.Uses == 0 && held.Remove(argument, out LocalBuilder[]? free))
                spare.Push(free);
        }
    }

    private LocalBuilder[] NewLocals()
    {
        var locals = new LocalBuilder[shape.Interleave];
        for (int copy = 0; copy < locals.Length; copy++, localCount++)
            locals[copy] = il.DeclareLocal(vectors.Vector);
        return locals;
    }

    private void Compute(Instruction instruction, int copy)
    {
        Instruction[] arguments = instruction.Arguments;
        switch (instruction.Op)
        {
            case Op.Constant:
                if (!constants.Contains(instruction.Value))
                    constants.Add(instruction.Value);
                il.Emit(OpCodes.Ldloc, firstConstant);
                Broadcast(constants.IndexOf(instruction.Value));
                break;
            case Op.Shared:
                il.Emit(OpCodes.Ldarg_3);
                Broadcast((int)instruction.Value);
                break;
            case Op.Slot:
                Address((int)instruction.Value, copy);
                ReadAfresh();
                il.Emit(OpCodes.Ldobj, vectors.Vector);
                break;
            case Op.Add:
                Call(arguments.Length == 3 ? vectors.MultiplyAdd : vectors.Operator("op_Addition"), arguments, copy);
                break;
            case Op.Multiply:
                Call(vectors.Operator("op_Multiply"), arguments, copy);
                break;
            case Op.Divide:
                Call(vectors.Operator("op_Division"), arguments, copy);
                break;
            case Op.Sqrt or Op.Abs:
                Call(vectors.Generic(instruction.Op == Op.Sqrt ? "Sqrt" : "Abs"), arguments, copy);
                break;
            case Op.IfLess:
                Call(vectors.Generic("LessThan"), arguments[..2], copy);
                Call(vectors.Generic("ConditionalSelect"), arguments[2..], copy);
                break;
            case Op.And or Op.Xor:
                Call(vectors.Operator(instruction.Op == Op.And ? "op_BitwiseAnd" : "op_ExclusiveOr"), arguments, copy);
                break;
            case Op.ShiftLeft or Op.ShiftRight:
                Load(arguments[0], copy);
                il.Emit(OpCodes.Ldc_I4, (int)arguments[1].Value);
                il.Emit(
                    OpCodes.Call,
                    vectors.Shift(instruction.Op == Op.ShiftLeft ? "op_LeftShift" : "op_UnsignedRightShift")
                );
                break;
            default:
                throw new ArgumentException(
                    $"A kernel cannot hold {instruction.Op}; give it a slot.",
                    nameof(instruction)
                );
        }
    }

    // Fills a vector with one number of the array whose address is on the stack.
    private void Broadcast(int index)
    {
        Advance(index * sizeof(double));
        ReadAfresh();
        il.Emit(OpCodes.Ldind_R8);
        il.Emit(OpCodes.Call, vectors.Broadcast);
    }

    private void Call(System.Reflection.MethodInfo method, Instruction[] arguments, int copy)
    {
        foreach (Instruction argument in arguments)
            Load(argument, copy);
        il.Emit(OpCodes.Call, method);
    }

    // Leaves are read where they are used, so that they become memory operands and take no register.
    private void Load(Instruction instruction, int copy)
    {
        if (held.TryGetValue(instruction, out LocalBuilder[]? locals))
            il.Emit(OpCodes.Ldloc, locals[copy]);
        else
            Compute(instruction, copy);
    }

    // The JIT would otherwise keep each number that is read twice in a register, and spill the results instead. Only
    // on x86 does a volatile read cost nothing more.
    private void ReadAfresh()
    {
        if (X86Base.IsSupported && !isShort)
            il.Emit(OpCodes.Volatile);
    }

    private void Store(int slot, Instruction value, int copy)
    {
        Address(slot, copy);
        Load(value, copy);
        il.Emit(OpCodes.Stobj, vectors.Vector);
    }

    private void Address(int slot, int copy)
    {
        il.Emit(OpCodes.Ldarg_1);
        Advance((copy * shape.Slots + slot) * VectorBytes);
    }

    private void Advance(int bytes)
    {
        il.Emit(OpCodes.Ldc_I4, bytes);
        il.Emit(OpCodes.Add);
    }
}
