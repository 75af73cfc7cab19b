using Plotly.Blazor;

namespace PelletTwin.Service.Screen.Charts;

/// <summary>All that a <see cref="Chart"/> draws. A chart redraws when it is given another one.</summary>
public sealed record Figure(IList<ITrace> Traces, Layout Layout);
