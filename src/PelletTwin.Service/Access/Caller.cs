using PelletTwin.Input.Settings;

namespace PelletTwin.Service.Access;

/// <summary>Each role may do all that the one before it may.</summary>
internal enum Role
{
    Viewer,
    Operator,
    Engineer,
}

/// <summary>Who is asking. Everything that changes something takes one, so the screen and the API share their checks.</summary>
internal sealed record Caller(string Name, Role Role)
{
    /// <summary>Whoever sits at the machine, when it has no accounts.</summary>
    public static Caller Local { get; } = new("local user", Role.Engineer);

    public bool CanWrite => Role >= Role.Operator;

    public void Require(Role needed, string action)
    {
        if (Role < needed)
        {
            throw new RefusalException(StatusCodes.Status403Forbidden, $"Only an {needed.ToKebabCase()} may {action}. {Name} has the role {Role.ToKebabCase()}.");
        }
    }
}
