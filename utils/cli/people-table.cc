// SPDX-License-Identifier: GPL-2.0-only

#include "people-table.h"

#include "../../model/raytracing/geometry/plan-shapes.h"
#include "../../model/support/input-limits.h"
#include "../../model/support/table.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace ns3::indoorchannel
{

namespace
{

constexpr double SPRINT = 12;      // m/s
constexpr double HIGHEST_STEP = 1; // m; feet above that were probably meant as the body's height

using Column = std::optional<std::size_t>;

/// \return z of the lowest floor that holds the place, or else of the ground
double
FindLowestFloor(const FloorPlan& plan, double x, double y)
{
    double holding = INFINITY;
    double lowest = plan.storeys.empty() ? 0 : INFINITY;
    for (const auto& storey : plan.storeys)
    {
        lowest = std::min(lowest, storey.elevation);
        if (storey.outline.empty() || tracer::Covers(storey.outline, {x, y}))
        {
            holding = std::min(holding, storey.elevation);
        }
    }
    return std::isfinite(holding) ? holding : std::max(lowest, 0.0); // not a basement's floor
}

/// The table, and what its columns mean.
class PeopleTable : public Table
{
  public:
    PeopleTable(const std::string& path, const FloorPlan& plan, double start)
        : Table(path, {"x", "y"}),
          m_plan(plan),
          m_start(start)
    {
        for (const Column& column : {m_z, m_time})
        {
            if (column)
            {
                NoteDecimalMarks(*column);
            }
        }
        const std::set<Column> used{m_x, m_y, m_z, m_name, m_time};
        for (std::size_t i = 0; i < GetHeader().size(); ++i)
        {
            if (used.count(i) == 0 && !GetHeader()[i].empty())
            {
                PrintWarning(GetSource() + ": the column " + Quote(GetHeader()[i]) +
                             " is not used; people have x, y, z, name and time");
            }
        }
    }

    /// \return each person's rows
    std::vector<std::vector<std::size_t>> GroupRows() const
    {
        std::vector<std::vector<std::size_t>> people;
        std::map<std::string, std::size_t> byName;
        for (std::size_t row = 0; row < GetRowCount(); ++row)
        {
            const bool named = Has(row, m_name);
            if (m_name && !named && Has(row, m_time))
            {
                Fail(row, *m_name, "is empty, so it is not clear whose way this row is on");
            }
            const std::size_t person =
                named || Has(row, m_time)
                    ? byName.emplace(ToLower(GetName(row)), people.size()).first->second
                    : people.size();
            people.resize(std::max(people.size(), person + 1));
            people[person].push_back(row);
        }
        WarnOfLoneRow(people);
        return people;
    }

    Track ReadTrack(const std::vector<std::size_t>& rows) const
    {
        std::multimap<double, std::size_t> byTime;
        for (const std::size_t row : rows)
        {
            if (!Has(row, m_time) && rows.size() > 1)
            {
                Fail(m_time ? row : rows[1],
                     m_time ? *m_time : *m_name,
                     std::string(m_time ? "is empty" : "is repeated") +
                         ": a person on several rows needs a time on each");
            }
            byTime.emplace(m_start + (Has(row, m_time) ? GetNumber(row, *m_time) : 0), row);
        }
        Track track{GetName(rows.front())};
        bool warned = false;
        for (const auto& [time, row] : byTime)
        {
            const Vector feet = ReadFeet(row);
            if (!track.waypoints.empty())
            {
                const double metres = CalculateDistance(feet, track.waypoints.back().feet);
                const double seconds = time - track.waypoints.back().time;
                if (seconds == 0 && metres == 0)
                {
                    continue;
                }
                if (!std::isfinite(metres / seconds))
                {
                    Fail(row,
                         *m_time,
                         "puts one person in two places at once; give each person a name");
                }
                if (metres / seconds > SPRINT && !warned)
                {
                    warned = true;
                    Doubt(row,
                          "a person comes here at " + FormatNumber(metres / seconds, 3) +
                              " m/s; places are in metres, and times in seconds");
                }
            }
            track.waypoints.push_back({time, feet});
        }
        return track;
    }

    /// Warns once if somebody is never near a floor.
    void CheckFeet(const Track& track, std::size_t row) const
    {
        const auto isAloft = [this](const Track::Waypoint& point) {
            const auto isUnder = [&](const FloorPlan::Storey& storey) {
                return std::abs(point.feet.z - storey.elevation) < HIGHEST_STEP;
            };
            return std::abs(point.feet.z) >= HIGHEST_STEP &&
                   std::none_of(m_plan.storeys.begin(), m_plan.storeys.end(), isUnder);
        };
        if (!m_warnedOfFeet && std::all_of(track.waypoints.begin(), track.waypoints.end(), isAloft))
        {
            m_warnedOfFeet = true;
            Doubt(row, "this person stands on no floor; z is the height of the feet");
        }
    }

  private:
    /// A misspelt name would cut a way in two, and leave somebody standing on it.
    void WarnOfLoneRow(const std::vector<std::vector<std::size_t>>& people) const
    {
        std::set<double> times;
        for (std::size_t row = 0; row < GetRowCount(); ++row)
        {
            if (Has(row, m_time))
            {
                times.insert(GetNumber(row, *m_time));
            }
        }
        for (const auto& rows : people)
        {
            if (rows.size() == 1 && Has(rows[0], m_time) && times.size() > 1)
            {
                Doubt(rows[0],
                      Quote(GetName(rows[0])) + " is on no other row, and so stands here at all "
                                                "times; if that is meant, leave the time empty");
                return;
            }
        }
    }

    bool Has(std::size_t row, const Column& column) const
    {
        return column && !GetText(row, *column).empty();
    }

    std::string GetName(std::size_t row) const
    {
        return m_name ? GetText(row, *m_name) : "";
    }

    double ReadCoordinate(std::size_t row, std::size_t column) const
    {
        const double coordinate = GetNumber(row, column);
        if (std::abs(coordinate) > GetLimit(Limit::COORDINATE))
        {
            Fail(row, column, "is beyond " + DescribeLimit(Limit::COORDINATE));
        }
        return coordinate;
    }

    Vector ReadFeet(std::size_t row) const
    {
        const double x = ReadCoordinate(row, m_x);
        const double y = ReadCoordinate(row, m_y);
        return {x, y, Has(row, m_z) ? ReadCoordinate(row, *m_z) : FindLowestFloor(m_plan, x, y)};
    }

    void Doubt(std::size_t row, const std::string& message) const
    {
        PrintWarning(GetSource() + ": line " + std::to_string(GetLine(row)) + ": " + message);
    }

    const FloorPlan& m_plan;
    const double m_start; //!< s
    const std::size_t m_x{GetColumn("x")};
    const std::size_t m_y{GetColumn("y")};
    const Column m_z{FindColumn("z")};
    const Column m_name{FindColumn("name")};
    const Column m_time{FindColumn("time")};
    mutable bool m_warnedOfFeet{false};
};

} // namespace

std::vector<Track>
ReadPeopleTable(const std::string& path, const FloorPlan& plan, double start)
{
    const PeopleTable table(path, plan, start);
    if (table.GetRowCount() == 0)
    {
        PrintWarning(table.GetSource() + ": has no rows, so nobody is added");
    }
    std::vector<Track> people;
    for (const auto& rows : table.GroupRows())
    {
        table.CheckFeet(people.emplace_back(table.ReadTrack(rows)), rows.front());
    }
    return people;
}

} // namespace ns3::indoorchannel
