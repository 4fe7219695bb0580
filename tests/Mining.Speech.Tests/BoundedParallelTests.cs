namespace Mining.Speech.Tests;

public sealed class BoundedParallelTests
{
    [Fact]
    public void Two_parts_run_side_by_side_only_on_a_free_core_and_give_it_back()
    {
        using var parallel = new BoundedParallel();
        using var allBusy = new Barrier(Environment.ProcessorCount);
        static bool Splits() =>
            BoundedParallel.Both(() => Environment.CurrentManagedThreadId, () => Environment.CurrentManagedThreadId)
            is var (first, second) && first != second;
        bool SplitsAmongOthers(int _)
        {
            allBusy.SignalAndWait();
            var splits = Splits();
            allBusy.SignalAndWait();
            return splits;
        }

        Assert.Equal([Environment.ProcessorCount > 1], parallel.Run([0], _ => Splits(), default));
        Assert.Throws<InputException>(
            () => parallel.Run([0], _ => BoundedParallel.Both<int, int>(() => 1, () => throw new InputException("no")), default));
        Assert.DoesNotContain(true, parallel.Run(Enumerable.Range(0, Environment.ProcessorCount), SplitsAmongOthers, default));
    }
}
