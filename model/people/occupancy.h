// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_OCCUPANCY_H
#define INDOOR_CHANNEL_OCCUPANCY_H

#include "../floor-plan/floor-plan.h"
#include "body.h"
#include "person.h"

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>

namespace ns3::indoorchannel
{

/// What changes in a building during a run: who is where, and which doors stand open.
class Occupancy : public std::enable_shared_from_this<Occupancy>
{
  public:
    Occupancy() = default;
    Occupancy(const Occupancy&) = delete;
    Occupancy& operator=(const Occupancy&) = delete;

    /// \param offset m, that the loss model adds to the positions of mobility models
    void SetBuilding(const std::shared_ptr<const FloorPlan>& plan, const Vector& offset);

    /**
     * Adds a person until the simulator is destroyed, as the mobility model's events then are.
     *
     * \param inPlan whether that model has the plan's own coordinates, and so needs no offset
     * \throws IndoorChannelError if the person has no mobility model, or an impossible size
     */
    void Add(const IndoorPerson& person, bool inPlan = false);

    /// Adds a person for good.
    void Add(Track track);

    void SetDoorOpen(const std::string& door, bool open);

    /// \return those that were opened by a call, and not by a person
    const std::set<std::string>& GetOpenDoors() const
    {
        return m_openDoors;
    }

    std::size_t CountPeople() const
    {
        return m_people.size();
    }

    const std::string& GetName(std::size_t person) const
    {
        return m_people[person].person->GetName();
    }

    /// \param time s
    const Body& GetBody(std::size_t person, double time);

    /// \return in their order, all the people in a box of the plan view, and some that are near it
    std::vector<std::size_t> FindPeople(const tracer::Vec2& low,
                                        const tracer::Vec2& high,
                                        double time);

    /// \return a number that changes with each call that adds a person or moves a door
    uint64_t GetRevision() const
    {
        return m_revision;
    }

  private:
    /// A link's time, and the simulator's.
    using Instant = std::pair<double, double>;
    using Square = std::pair<int64_t, int64_t>;

    struct Entry
    {
        std::unique_ptr<Person> person;
        bool inPlan;
        std::optional<Instant> instant{}; //!< that the body is for
        Body body{};
    };

    static void DropUntracked(const std::weak_ptr<Occupancy>& occupancy);

    /// Lists a person in each square that may be reached while the index holds.
    void Index(std::size_t person, double time);

    std::shared_ptr<const FloorPlan> m_plan;
    Vector m_offset;
    std::deque<Entry> m_people;
    std::set<std::string> m_openDoors;
    uint64_t m_revision{0};

    // An index by place, so that a link's cost does not grow with the people far from it.
    std::optional<Instant> m_indexed;
    std::map<Square, std::vector<std::size_t>> m_squares;
    std::vector<std::size_t> m_anywhere; //!< too fast for squares
    std::set<std::size_t> m_changed;     //!< whose course has changed since they were listed
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_OCCUPANCY_H
