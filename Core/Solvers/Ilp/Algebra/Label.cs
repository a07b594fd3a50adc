using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Solvers.Ilp.Algebra;

/// <summary>The name of a variable or constraint. Only an export needs it as text, so it is not kept as text.</summary>
internal readonly record struct Label(string Symbol, int First = -1, int Second = -1, int Third = -1)
{
    public override string ToString()
    {
        int[] numbers = [First, Second, Third];
        return Symbol + string.Concat(numbers.TakeWhile(number => number >= 0).Select(Suffix));

        static string Suffix(int number) => InvariantText.Of($"_{number}");
    }
}
