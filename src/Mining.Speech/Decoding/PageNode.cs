namespace Mining.Speech.Decoding;

/// <summary>A finished word on a path, and those before it.</summary>
internal sealed record PageLink(Saying Saying, int Start, int End, bool AfterGarbage, PageLink? Previous)
{
    public HeardWord Word => new(Saying.Text, Start, End) { Saying = Saying };
}

/// <summary>The best way to a state: its finished words, and the frames so far of the word that it is in.</summary>
internal readonly record struct PagePath(float Score, PageLink? Last, bool AfterGarbage, int Start = 0, int End = 0)
{
    public static PagePath None => new(float.NegativeInfinity, null, false);

    public PagePath Less(float cost) => this with { Score = Score - cost };
}

/// <summary>One phone of the search, with the best paths that enter it, stand in it, and stand in the blank after it.</summary>
internal sealed class PageNode(int label)
{
    public PagePath Entering = PagePath.None;
    public PagePath InPhone = PagePath.None;
    public PagePath InBlank = PagePath.None;

    public int Label => label;

    public bool IsActive { get; set; }

    public PageNode[] Children { get; private set; } = [];

    /// <summary>The sayings that end with this phone, and the token of each.</summary>
    public List<(Saying Saying, int Token)>? Ends { get; private set; }

    /// <summary>The first phones of a tree of sayings.</summary>
    public static PageNode[] Tree(IEnumerable<(Saying Saying, int Token)> sayings)
    {
        var root = new PageNode(0);
        foreach (var end in sayings)
        {
            (end.Saying.Labels.Aggregate(root, (node, next) => node.Child(next)).Ends ??= []).Add(end);
        }

        return root.Children;
    }

    private PageNode Child(int next)
    {
        var child = Array.Find(Children, node => node.Label == next);
        if (child is null)
        {
            Children = [.. Children, child = new PageNode(next)];
        }

        return child;
    }
}
