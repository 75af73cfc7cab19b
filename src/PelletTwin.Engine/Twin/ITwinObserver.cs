using PelletTwin.Engine.Alarms;
using PelletTwin.Engine.Labs;

namespace PelletTwin.Engine.Twin;

/// <summary>Receives what a twin produces. Each frame gives its lab assessments and alarms, and then its estimate. All may be kept.</summary>
internal interface ITwinObserver
{
    void OnEstimate(LineEstimate estimate);

    void OnAlarm(AlarmEvent alarm);

    void OnLab(string line, LabAssessment assessment);
}
