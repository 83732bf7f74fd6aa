// SPDX-License-Identifier: GPL-2.0-only

#include "plan-shapes.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS // Boost.Geometry 1.74 includes one itself
#include <algorithm>
#include <array>
#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <map>

BOOST_GEOMETRY_REGISTER_POINT_2D(ns3::FloorPlan::Point, double, cs::cartesian, x, y)

namespace boost::geometry::traits
{
template <>
struct tag<ns3::FloorPlan::Polygon>
{
    using type = ring_tag;
};

template <>
struct closure<ns3::FloorPlan::Polygon>
{
    static const closure_selector value = open;
};
} // namespace boost::geometry::traits

namespace ns3::tracer
{
namespace
{

// A gap typed as exactly one millimetre must close despite rounding.
constexpr double REACH = JOIN_DISTANCE + ROUNDING;

/// The strokes as a graph whose joints can be moved.
class Joinery
{
  public:
    explicit Joinery(const std::vector<Stroke>& strokes)
    {
        for (const Stroke& stroke : strokes)
        {
            const std::array<int, 2> ends{FindJoint(stroke.from), FindJoint(stroke.to)};
            if (ends[0] != ends[1])
            {
                m_members.push_back({ends, stroke.owner, {}});
            }
        }
        for (Member& member : m_members)
        {
            FindTouchingJoints(member);
            for (const int end : member.ends)
            {
                if (m_joints[end].slide.isZero())
                {
                    m_joints[end].slide = GetSpan(member).normalized();
                }
            }
        }
    }

    /// Moves each joint onto the first stroke that it touches.
    void Settle()
    {
        std::vector<bool> settled(m_joints.size());
        for (const Member& member : m_members)
        {
            const Vec2 normal = Left(GetSpan(member).normalized());
            for (const int index : member.touching)
            {
                if (settled[index])
                {
                    continue;
                }
                settled[index] = true;
                Joint& joint = m_joints[index];
                const double gap = normal.dot(m_joints[member.ends[0]].position - joint.position);
                // Sliding along its own wall leaves that wall's line, and so its phases, alone.
                const Vec2 way = std::abs(joint.slide.dot(normal)) > 0.2 ? joint.slide : normal;
                joint.position += way * gap / way.dot(normal);
            }
        }
    }

    /// \return the strokes, bent to pass through the joints that still miss them
    std::vector<Stroke> GetStrokes() const
    {
        std::vector<Stroke> strokes;
        for (const Member& member : m_members)
        {
            const Vec2& start = m_joints[member.ends[0]].position;
            const Vec2 along = GetSpan(member).normalized();
            std::map<double, Vec2> stops;
            bool straight = true;
            for (const int index : member.touching)
            {
                const Vec2& position = m_joints[index].position;
                stops.emplace(along.dot(position - start), position);
                straight = straight && std::abs(Cross(along, position - start)) < ROUNDING / 2;
            }
            Vec2 from = start;
            for (auto stop = stops.begin(); !straight && stop != stops.end(); ++stop)
            {
                strokes.push_back({from, stop->second, member.owner});
                from = stop->second;
            }
            strokes.push_back({from, m_joints[member.ends[1]].position, member.owner});
        }
        return strokes;
    }

  private:
    struct Joint
    {
        Vec2 position;
        Vec2 slide; //!< the direction of the first stroke that ends here
    };

    struct Member
    {
        std::array<int, 2> ends;
        int owner;
        std::vector<int> touching; //!< joints along its length
    };

    Vec2 GetSpan(const Member& member) const
    {
        return m_joints[member.ends[1]].position - m_joints[member.ends[0]].position;
    }

    int FindJoint(const Vec2& point)
    {
        const auto last = m_byX.upper_bound(point.x() + REACH);
        for (auto near = m_byX.lower_bound(point.x() - REACH); near != last; ++near)
        {
            if ((m_joints[near->second].position - point).norm() <= REACH)
            {
                return near->second;
            }
        }
        m_joints.push_back({point, Vec2::Zero()});
        return m_byX.emplace(point.x(), static_cast<int>(m_joints.size()) - 1)->second;
    }

    void FindTouchingJoints(Member& member) const
    {
        const Vec2& start = m_joints[member.ends[0]].position;
        const Vec2 span = GetSpan(member);
        const double length = span.norm();
        const auto last = m_byX.upper_bound(start.x() + std::max(span.x(), 0.0) + REACH);
        for (auto near = m_byX.lower_bound(start.x() + std::min(span.x(), 0.0) - REACH);
             near != last;
             ++near)
        {
            const Vec2 offset = m_joints[near->second].position - start;
            if (std::abs(Cross(span, offset)) <= REACH * length && near->second != member.ends[1] &&
                span.dot(offset) > 0 && span.dot(offset) < length * length)
            {
                member.touching.push_back(near->second);
            }
        }
    }

    std::vector<Joint> m_joints;
    std::multimap<double, int> m_byX;
    std::vector<Member> m_members;
};

} // namespace

bool
Covers(const FloorPlan::Polygon& polygon, const Vec2& point)
{
    return boost::geometry::covered_by(FloorPlan::Point{point.x(), point.y()}, polygon);
}

double
DistanceToBorder(const FloorPlan::Polygon& polygon, const Vec2& point)
{
    const boost::geometry::strategy::distance::projected_point<> toSegment;
    const FloorPlan::Point from{point.x(), point.y()};
    double distance = toSegment.apply(from, polygon.back(), polygon.front());
    for (std::size_t i = 1; i < polygon.size(); ++i)
    {
        distance = std::min(distance, toSegment.apply(from, polygon[i - 1], polygon[i]));
    }
    return distance;
}

std::vector<Stroke>
JoinStrokes(const std::vector<Stroke>& strokes)
{
    Joinery joinery(strokes);
    // A stroke moves when its own ends settle, so chains of joints need a few rounds.
    for (int round = 0; round < 4; ++round)
    {
        joinery.Settle();
    }
    return joinery.GetStrokes();
}

} // namespace ns3::tracer
