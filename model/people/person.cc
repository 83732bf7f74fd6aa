// SPDX-License-Identifier: GPL-2.0-only

#include "person.h"

#include "../support/indoor-channel-error.h"
#include "../support/text.h"
#include "body.h"

#include "ns3/node.h"
#include "ns3/simulator.h"

namespace ns3::indoorchannel
{
namespace
{

constexpr double TURN_TIME = 0.5;     // s
constexpr double SITTING_TIME = 1;    // s
constexpr double SEATED_SHARE = 0.75; // of the standing height, on a chair
constexpr double SLOWEST = 1e-3;      // m/s; anything less is standing still

// Wi-Fi takes a channel's sample at the middle of a short interval, which may not have come yet.
constexpr double FARTHEST_EXTRAPOLATION = 0.01; // s

Vector
Advance(const Vector& position, const Vector& velocity, double seconds)
{
    return position + Vector(velocity.x * seconds, velocity.y * seconds, velocity.z * seconds);
}

void
CheckSize(const std::string& what, double metres, double most)
{
    if (!(metres >= 0.05 && metres <= most))
    {
        throw IndoorChannelError("a person's " + what + " of " + FormatNumber(metres) +
                                 " is not between 0.05 and " + FormatNumber(most) +
                                 "; give it in metres");
    }
}

} // namespace

double
Person::Change::GetHeading(double time) const
{
    return fromHeading + (toHeading - fromHeading) * SmoothStep((time - start) / TURN_TIME);
}

double
Person::Change::GetHeight(double time) const
{
    return fromHeight + (toHeight - fromHeight) * SmoothStep((time - start) / SITTING_TIME);
}

Person::Person(const IndoorPerson& person, std::function<void()> onCourseChange)
    : m_person(person),
      m_onCourseChange(std::move(onCourseChange))
{
    if (!person.mobility)
    {
        throw IndoorChannelError("a person needs a mobility model, and this one's is null");
    }
    CheckSize("height", person.height, 3);
    CheckSize("width", person.width, 2);
    m_changes = {Begin(person.mobility->GetVelocity())};
    person.mobility->TraceConnectWithoutContext("CourseChange",
                                                MakeCallback(&Person::NoteCourseChange, this));
}

Person::Person(Track track)
    : m_waypoints(std::move(track.waypoints))
{
    m_person.name = std::move(track.name);
    INDOOR_INVARIANT(!m_waypoints.empty());
    for (auto from = m_waypoints.begin(); from != m_waypoints.end(); ++from)
    {
        const auto to = from + 1;
        INDOOR_INVARIANT(to == m_waypoints.end() || to->time > from->time);
        const Vector velocity =
            to == m_waypoints.end()
                ? Vector()
                : Advance({}, to->feet - from->feet, 1 / (to->time - from->time));
        m_trackSpeed = std::max(m_trackSpeed, velocity.GetLength());
        m_changes.push_back(m_changes.empty() ? Begin(velocity)
                                              : Follow(m_changes.back(), from->time, velocity));
    }
}

Person::~Person()
{
    if (m_person.mobility)
    {
        m_person.mobility->TraceDisconnectWithoutContext(
            "CourseChange",
            MakeCallback(&Person::NoteCourseChange, this));
    }
}

Person::Change
Person::Begin(const Vector& velocity) const
{
    const Change change = Follow({}, 0, velocity);
    return {0, change.toHeading, change.toHeading, change.toHeight, change.toHeight};
}

Person::Change
Person::Follow(const Change& last, double time, const Vector& velocity) const
{
    const bool walks = std::hypot(velocity.x, velocity.y) > SLOWEST;
    const double heading = last.GetHeading(time);
    const double aim = walks ? std::atan2(velocity.y, velocity.x) : last.toHeading;
    return {time,
            heading,
            heading + std::remainder(aim - heading, 2 * M_PI),
            last.GetHeight(time),
            m_person.height * (m_person.sits && !walks ? SEATED_SHARE : 1)};
}

void
Person::NoteCourseChange(Ptr<const MobilityModel> mobility)
{
    const double now = Simulator::Now().GetSeconds();
    const Vector velocity = mobility->GetVelocity();
    m_changes[0] = now == 0 ? Begin(velocity) : Follow(m_changes[0], now, velocity);
    m_onCourseChange();
}

double
Person::GetSpeed() const
{
    return HasTrack() ? m_trackSpeed : m_person.mobility->GetVelocity().GetLength();
}

Person::Pose
Person::GetPose(double time)
{
    Pose pose{{}, 0, 0, m_person.width, false};
    std::size_t leg = 0;
    if (HasTrack())
    {
        const auto isPast = [time](const Track::Waypoint& point) { return point.time <= time; };
        const auto to = std::partition_point(m_waypoints.begin() + 1, m_waypoints.end(), isPast);
        const auto from = to - 1;
        leg = from - m_waypoints.begin();
        pose.position = to == m_waypoints.end() || time < from->time
                            ? from->feet
                            : Advance(from->feet,
                                      to->feet - from->feet,
                                      (time - from->time) / (to->time - from->time));
    }
    else
    {
        const double now = Simulator::Now().GetSeconds();
        const double ahead = std::abs(time - now) <= FARTHEST_EXTRAPOLATION ? time - now : 0;
        const Vector position = m_person.mobility->GetPosition();
        pose.position = Advance(position, m_person.mobility->GetVelocity(), ahead);
        const auto node = m_person.mobility->GetObject<Node>();
        pose.carries = node && node->GetNDevices() > 0;
        time = now + ahead;
    }
    pose.heading = m_changes[leg].GetHeading(time);
    pose.height = m_changes[leg].GetHeight(time);
    return pose;
}

} // namespace ns3::indoorchannel
