// SPDX-License-Identifier: GPL-2.0-only

#include "diffraction.h"

#include "wedge.h"

#include <map>

namespace ns3::tracer
{
namespace
{

using Leg = EdgeView::Leg;

/// Calls visit(a, b) for each two legs that reach the same edge.
template <typename Visit>
void
ForEachPair(const std::vector<Leg>& first, const std::vector<Leg>& second, Visit visit)
{
    auto start = second.begin();
    for (const Leg& a : first)
    {
        while (start != second.end() && start->edge < a.edge)
        {
            ++start;
        }
        for (auto b = start; b != second.end() && b->edge == a.edge; ++b)
        {
            visit(a, *b);
        }
    }
}

/// A ray that meets a horizontal edge, in axes in which that edge is upright.
struct EdgeFrame
{
    EdgeFrame(const Heading& heading, const Side& side)
        : along(heading.cosElevation * heading.plan.dot(side.tangent)),
          across(heading.cosElevation * heading.plan.dot(side.Inward()), heading.sinElevation)
    {
        const Vec2 h = Left(across).normalized();
        const Vec3 edgeH(h.x() * side.Inward().x(), h.x() * side.Inward().y(), h.y());
        cosine = static_cast<float>(edgeH.dot(heading.Horizontal()));
        sine = static_cast<float>(edgeH.dot(heading.Vertical()));
    }

    /// \param sense 1 from the ray's h and v to the edge's, -1 back
    Field Turn(Field field, float sense) const
    {
        return field * cosine + Swapped(field) * ComplexPair{1, 1, -1, -1} * (sense * sine);
    }

    double along;
    Vec2 across; //!< into the side's cell, and up
    float cosine;
    float sine;
};

class Diffractor
{
  public:
    Diffractor(const EdgeView& fromSource, const EdgeView& fromReceiver, PathCollector& link)
        : m_fromSource(fromSource),
          m_fromReceiver(fromReceiver),
          m_link(link),
          m_scene(link.scene),
          m_reflections(std::min(link.limits.reflections, link.limits.diffractionReflections)),
          m_antennas(link.source.antenna->GetMaxGain() * link.receiver.antenna->GetMaxGain()),
          m_routes(GetRoutes(link.source.z, link.receiver.z))
    {
    }

    void AddVertical(const Leg& a, const Leg& b)
    {
        const VerticalEdge& edge = m_scene.edges.vertical[a.edge];
        const Beam& in = m_fromSource.beams[a.beam];
        const Beam& out = m_fromReceiver.beams[b.beam];
        const Vec2 toEdge = edge.point - in.image;
        const Vec2 onwards = out.image - edge.point;
        const double before = toEdge.norm();
        const double after = onwards.norm();
        const bool simple = in.reflections + out.reflections == 0;
        const double cosTurn = simple ? toEdge.dot(onwards) / (before * after) : 1;
        if (!IsWorthwhile(in, out, before, after, cosTurn))
        {
            return;
        }
        Unfold(a, b, edge.point);
        for (const Route& route : m_routes)
        {
            if (m_in.reflections + m_out.reflections + route.reflections <= m_reflections)
            {
                AddVertical(edge, route);
            }
        }
    }

    void AddHorizontal(const Leg& a, const Leg& b)
    {
        const double start = std::max(a.start, b.start);
        const double end = std::min(a.end, b.end);
        const Beam& in = m_fromSource.beams[a.beam];
        const Beam& out = m_fromReceiver.beams[b.beam];
        const int spare = m_reflections - static_cast<int>(in.reflections + out.reflections);
        if (start >= end || spare < 0)
        {
            return;
        }
        const HorizontalEdge& edge = m_scene.edges.horizontal[a.edge];
        const Side& side = m_scene.layout.partition.GetSides()[edge.side];
        const Vec2 from(side.tangent.dot(in.image - side.from),
                        side.Inward().dot(in.image - side.from));
        const Vec2 to(side.tangent.dot(out.image - side.from),
                      side.Inward().dot(out.image - side.from));
        if (std::max(from.x(), to.x()) < start || std::min(from.x(), to.x()) > end)
        {
            return;
        }
        for (const Route& up : GetRoutes(m_link.source.z, edge.z))
        {
            for (const Route& down : GetRoutes(edge.z, m_link.receiver.z))
            {
                // Both legs make the same angle with the edge (Keller's law).
                const double before = std::sqrt(Square(from.y()) + Square(up.travel));
                const double after = std::sqrt(Square(to.y()) + Square(down.travel));
                const double along = from.x() + (to.x() - from.x()) * before / (before + after);
                if (up.reflections + down.reflections > spare || along < start || along >= end)
                {
                    continue;
                }
                const double stretch =
                    std::sqrt(1 + Square((to.x() - from.x()) / (before + after)));
                const double cosTurn =
                    m_reflections > 0
                        ? 1
                        : (up.sense * down.sense * up.travel * down.travel - from.y() * to.y()) /
                              (before * after);
                if (IsWorthwhile(in, out, before * stretch, after * stretch, cosTurn, stretch))
                {
                    Unfold(a, b, side.from + along * side.tangent);
                    AddHorizontal(edge, up, down);
                }
            }
        }
    }

  private:
    const std::vector<Route>& GetRoutes(double fromZ, double toZ)
    {
        const auto [known, isNew] = m_routesByEnds.try_emplace({fromZ, toZ});
        if (isNew)
        {
            const int most = m_link.limits.slabRays == SlabRays::ANY ? m_reflections : 0;
            known->second = FindRoutes(m_scene, m_link.limits, fromZ, toZ, most);
        }
        return known->second;
    }

    /**
     * \param cosTurn of the angle by which the path turns, across the edge
     * \param stretch 1 / sin(beta), with beta the angle between a leg and the edge
     */
    bool IsWorthwhile(const Beam& in,
                      const Beam& out,
                      double before,
                      double after,
                      double cosTurn,
                      double stretch = 1) const
    {
        const Limits& limits = m_link.limits;
        if (static_cast<int>(in.reflections + out.reflections) > m_reflections)
        {
            return false;
        }
        if (limits.sampling == 0)
        {
            return true;
        }
        // A knife edge's power, and an allowance for the boundaries of reflected rays.
        const double length = before + after;
        const double kL = m_scene.wavenumber * before * after / (length * stretch * stretch);
        const double edge = std::min((2 + 0.5 / (1 - cosTurn + 1e-12)) / (2 * M_PI * kL), 1.0);
        return in.gain * out.gain * edge * m_antennas * Square(m_scene.GetSpreading(length)) >
               std::max(limits.sampling * m_link.list.power, limits.minGain);
    }

    void Unfold(const Leg& a, const Leg& b, const Vec2& point)
    {
        m_in.Unfold(m_scene.layout, m_fromSource.beams, a.beam, point);
        m_out.Unfold(m_scene.layout, m_fromReceiver.beams, b.beam, point);
        m_out.Reverse();
    }

    void AddFace(Wedge& wedge, double angle, SurfaceId counterClockwise, bool reflects) const
    {
        if (counterClockwise != OPEN)
        {
            wedge.push_back({angle,
                             &m_scene.surfaces[counterClockwise],
                             &m_scene.surfaces[m_scene.catalogue.Reverse(counterClockwise)],
                             reflects});
        }
    }

    void AddVertical(const VerticalEdge& edge, const Route& route)
    {
        auto* record = m_link.StartPath();
        Ray ray(m_scene, route, m_in.length + m_out.length, record);
        const Heading departure = ray.GetHeading(m_in.departure);
        const float weakest = m_link.GetWeakestField(ray.GetLength());
        ray.field = m_link.source.antenna->Radiate(departure);
        if (!ray.Follow(m_in, weakest / MOST_EDGE_GAIN))
        {
            return;
        }
        Wedge wedge;
        for (const auto& arm : edge.arms)
        {
            AddFace(wedge,
                    arm.angle,
                    SurfaceAt(m_scene.layout.profiles[arm.profile], ray.GetZ()),
                    true);
        }
        if (wedge.empty() || (wedge.size() == 2 && AreInLine(wedge[0].angle, wedge[1].angle) &&
                              wedge[0].clockwise == wedge[1].counterClockwise))
        {
            return;
        }
        const double kL = m_scene.wavenumber * m_in.length * m_out.length / ray.GetLength();
        ray.field = Diffract(wedge,
                             {AngleOf(-m_in.arrival),
                              AngleOf(m_out.departure),
                              ray.GetHeading(m_in.arrival).sinElevation,
                              kL},
                             ray.field);
        Note(record, ray.GetZ());
        if (ray.Follow(m_out, weakest))
        {
            Finish(departure, ray, ray.GetLength());
        }
    }

    void AddHorizontal(const HorizontalEdge& edge, const Route& up, const Route& down)
    {
        auto* record = m_link.StartPath();
        Ray first(m_scene, up, m_in.length, record);
        Ray second(m_scene, down, m_out.length, record);
        const double length = first.GetLength() + second.GetLength();
        const Heading departure = first.GetHeading(m_in.departure);
        const float weakest = m_link.GetWeakestField(length);
        first.field = m_link.source.antenna->Radiate(departure);
        if (!first.Follow(m_in, weakest / MOST_EDGE_GAIN))
        {
            return;
        }
        Wedge wedge;
        AddFace(wedge, -M_PI / 2, edge.below, true);
        AddFace(wedge, M_PI / 2, m_scene.catalogue.Reverse(edge.above), true);
        AddFace(wedge, 0, edge.nearLid, false);
        AddFace(wedge, M_PI, edge.farLid, false);
        const Side& side = m_scene.layout.partition.GetSides()[edge.side];
        const EdgeFrame in(first.GetHeading(m_in.arrival), side);
        const EdgeFrame out(second.GetHeading(m_out.departure), side);
        const double kL = m_scene.wavenumber * first.GetLength() * second.GetLength() *
                          in.across.squaredNorm() / length;
        const Field diffracted = Diffract(wedge,
                                          {AngleOf(-in.across), AngleOf(out.across), in.along, kL},
                                          in.Turn(first.field, 1));
        second.field = out.Turn(diffracted, -1);
        Note(record, edge.z);
        if (second.Follow(m_out, weakest))
        {
            Finish(departure, second, length);
        }
    }

    void Note(std::vector<Interaction>* record, double z) const
    {
        if (record != nullptr)
        {
            record->push_back({Interaction::DIFFRACTION, {m_in.end.x(), m_in.end.y(), z}});
        }
    }

    void Finish(const Heading& departure, const Ray& ray, double length)
    {
        const bool mirrored = (m_in.reflections + m_out.reflections) % 2 == 1;
        m_link.FinishPath(
            {{}, 1, mirrored, false, length, departure, ray.GetHeading(m_out.arrival)},
            ray.field);
    }

    static constexpr float MOST_EDGE_GAIN = 16; //!< six terms of at most a half each, and to spare

    const EdgeView& m_fromSource;
    const EdgeView& m_fromReceiver;
    PathCollector& m_link;
    const Scene& m_scene;
    int m_reflections; //!< the most on a diffracted path
    double m_antennas;
    std::map<std::pair<double, double>, std::vector<Route>> m_routesByEnds;
    const std::vector<Route>& m_routes; //!< from end to end
    PlanPath m_in;
    PlanPath m_out;
};

} // namespace

void
AddDiffractedPaths(const EdgeView& fromSource,
                   const EdgeView& fromReceiver,
                   PathCollector& collector)
{
    Diffractor diffractor(fromSource, fromReceiver, collector);
    ForEachPair(fromSource.vertical, fromReceiver.vertical, [&](const Leg& a, const Leg& b) {
        diffractor.AddVertical(a, b);
    });
    ForEachPair(fromSource.horizontal, fromReceiver.horizontal, [&](const Leg& a, const Leg& b) {
        diffractor.AddHorizontal(a, b);
    });
}

} // namespace ns3::tracer
