namespace PelletTwin.Studies.Validation;

/// <summary>The published values for one model. Implementations are found by <see cref="Input.Catalog"/>.</summary>
internal interface IValidationSuite
{
    string Title { get; }

    IEnumerable<ValidationCase> Cases();
}
