// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PERSON_H
#define INDOOR_CHANNEL_PERSON_H

#include "indoor-person.h"
#include "track.h"

#include <functional>

namespace ns3::indoorchannel
{

/// Follows a mobility model or a track, and turns and sits down gradually as its course changes.
class Person
{
  public:
    /// Where a person is, and how.
    struct Pose
    {
        Vector position; //!< a track's feet, or a mobility model's own position
        double heading;  //!< rad from x towards y
        double height;   //!< m
        double width;    //!< m
        bool carries;    //!< a device, which is what the position then gives
    };

    /// \param onCourseChange called whenever the mobility model changes its course
    Person(const IndoorPerson& person, std::function<void()> onCourseChange);
    explicit Person(Track track);
    ~Person();

    Person(const Person&) = delete;
    Person& operator=(const Person&) = delete;

    /// \param time s. A mobility model knows only the present, so it follows this by 10 ms at most.
    Pose GetPose(double time);

    /// \return m/s; a track's highest, or a mobility model's present one
    double GetSpeed() const;

    bool HasTrack() const
    {
        return !m_person.mobility;
    }

    const std::string& GetName() const
    {
        return m_person.name;
    }

  private:
    /// The heading and the height on their way to new values.
    struct Change
    {
        double GetHeading(double time) const;
        double GetHeight(double time) const;

        double start; //!< s
        double fromHeading;
        double toHeading;
        double fromHeight;
        double toHeight;
    };

    /// \return the change that a new velocity starts, from where the last one had come to
    Change Follow(const Change& last, double time, const Vector& velocity) const;
    Change Begin(const Vector& velocity) const;
    void NoteCourseChange(Ptr<const MobilityModel> mobility);

    IndoorPerson m_person;
    std::function<void()> m_onCourseChange;
    std::vector<Track::Waypoint> m_waypoints;
    std::vector<Change> m_changes; //!< from each waypoint on, or a mobility model's last
    double m_trackSpeed{0};        //!< m/s
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PERSON_H
