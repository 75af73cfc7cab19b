using PelletTwin.Input.Settings;

namespace PelletTwin.Studies;

/// <summary>A study whose inputs have been read. It throws <see cref="NoSolutionException"/> when they cannot all be met.</summary>
internal delegate StudyResult Study(StudyContext context);

/// <summary>One value of <c>study:</c> in a study file. Implementations are found by <see cref="Input.Catalog"/>.</summary>
internal interface IStudyKind
{
    /// <summary>In kebab case.</summary>
    string Name { get; }

    /// <summary>The report's title, unless the file gives one.</summary>
    string Title { get; }

    /// <summary>
    /// Reads every input now and leaves the work to the returned study, so that a misspelt key is refused at once.
    /// The keys <c>study</c>, <c>title</c> and <c>sweep</c> are read by <see cref="StudyFile"/>.
    /// </summary>
    Study Read(Setting root);
}
