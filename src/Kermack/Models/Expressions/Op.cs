namespace Kermack.Models;

internal enum Op
{
    Constant,
    State,
    Parameter,
    Time,

    /// <summary>A value in a kernel's memory that differs from lane to lane.</summary>
    Slot,

    /// <summary>A value in a kernel's memory that is the same in every lane.</summary>
    Shared,
    Add,
    Multiply,
    Divide,
    Power,
    Exp,
    Log,
    Sqrt,
    Sin,
    Cos,
    Abs,

    /// <summary>The third argument if the first is less than the second, otherwise (also for NaN) the fourth.</summary>
    IfLess,

    /// <summary>This and those below work on a number's bits, and only in a kernel. A shift is by a constant.</summary>
    And,
    Xor,
    ShiftLeft,
    ShiftRight,
}
