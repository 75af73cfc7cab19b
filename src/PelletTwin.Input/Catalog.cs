namespace PelletTwin.Input;

/// <summary>Finds the things a user can name (commands, dryer types, studies), so that adding one needs no list.</summary>
internal static class Catalog
{
    /// <summary>One instance of each class that implements <typeparamref name="T"/> in its assembly, ordered by class name.</summary>
    public static IReadOnlyList<T> Of<T>() =>
    [
        .. typeof(T).Assembly.GetTypes()
            .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(T)))
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => (T)Activator.CreateInstance(type)!),
    ];
}
