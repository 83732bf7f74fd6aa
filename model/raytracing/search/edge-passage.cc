// SPDX-License-Identifier: GPL-2.0-only

#include "edge-passage.h"

#include "edge-frame.h"

namespace ns3::tracer
{
namespace
{

constexpr float MOST_EDGE_GAIN = 16; // six terms of at most half the field each, and to spare

} // namespace

KellerPoint::KellerPoint(const Portal& portal,
                         const Vec2& from,
                         const Vec2& to,
                         const VerticalPath& up,
                         const VerticalPath& down)
{
    // Tarng 1997, eq. 24; first and second are its rho_1 and rho_2.
    const double fromDepth = portal.Inward().dot(from - portal.from);
    const double toDepth = portal.Inward().dot(to - portal.from);
    const double first = std::sqrt(Square(fromDepth) + Square(up.travel));
    const double second = std::sqrt(Square(toDepth) + Square(down.travel));
    const double drift = portal.tangent.dot(to - from) / (first + second);
    along = portal.tangent.dot(from - portal.from) + drift * first;
    stretch = std::sqrt(1 + drift * drift);
    before = first * stretch;
    after = second * stretch;
    cosTurn =
        (up.sense * down.sense * up.travel * down.travel - fromDepth * toDepth) / (first * second);
}

void
EdgePassage::AddFace(Wedge& wedge, double angle, SurfaceId counterClockwise, bool reflects) const
{
    if (counterClockwise != OPEN)
    {
        wedge.push_back({angle,
                         &m_scene.surfaces[counterClockwise],
                         &m_scene.surfaces[m_scene.catalogue.Reverse(counterClockwise)],
                         reflects});
    }
}

void
EdgePassage::AddVertical(int index, const VerticalPath& vertical)
{
    const VerticalEdge& edge = m_scene.edges.vertical[index];
    auto* record = m_link.StartPath();
    INDOOR_INVARIANT(in.end == out.start);
    Ray ray(m_scene, vertical, in.length + out.length, record);
    const Heading departure = ray.GetHeading(in.departure);
    const float weakest = m_link.GetWeakestField(ray.GetLength());
    ray.field = m_link.source.antenna->Radiate(departure);
    if (!ray.Follow(in, weakest / MOST_EDGE_GAIN))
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
    // Tarng 1997, eq. 21, where s sin(beta) is a leg's length in the plan view.
    const double kL = m_scene.wavenumber * in.length * out.length / ray.GetLength();
    ray.field = Diffract(
        wedge,
        {AngleOf(-in.arrival), AngleOf(out.departure), ray.GetHeading(in.arrival).sinElevation, kL},
        ray.field);
    Note(record, ray.GetZ());
    if (ray.Follow(out, weakest))
    {
        Finish(departure, ray, ray.GetLength(), index, vertical.reflections);
    }
}

void
EdgePassage::AddHorizontal(int index, const VerticalPath& up, const VerticalPath& down)
{
    const HorizontalEdge& edge = m_scene.edges.horizontal[index];
    auto* record = m_link.StartPath();
    Ray first(m_scene, up, in.length, record);
    Ray second(m_scene, down, out.length, record);
    const double length = first.GetLength() + second.GetLength();
    const Heading departure = first.GetHeading(in.departure);
    const float weakest = m_link.GetWeakestField(length);
    first.field = m_link.source.antenna->Radiate(departure);
    if (!first.Follow(in, weakest / MOST_EDGE_GAIN))
    {
        return;
    }
    Wedge wedge;
    AddFace(wedge, -M_PI / 2, edge.below, true);
    AddFace(wedge, M_PI / 2, m_scene.catalogue.Reverse(edge.above), true);
    AddFace(wedge, 0, edge.nearLid, false);
    AddFace(wedge, M_PI, edge.farLid, false);
    const Portal& portal = m_scene.layout.bsp.GetPortals()[edge.portal];
    const Vec3 inward(portal.Inward().x(), portal.Inward().y(), 0);
    const EdgeFrame before(first.GetHeading(in.arrival), inward, Vec3::UnitZ());
    const EdgeFrame after(second.GetHeading(out.departure), inward, Vec3::UnitZ());
    // Tarng 1997, eq. 21.
    const double kL = m_scene.wavenumber * first.GetLength() * second.GetLength() *
                      before.across.squaredNorm() / length;
    const Field diffracted =
        Diffract(wedge,
                 {AngleOf(-before.across), AngleOf(after.across), before.along, kL},
                 before.Rotate(first.field, 1));
    second.field = after.Rotate(diffracted, -1);
    Note(record, edge.z);
    if (second.Follow(out, weakest))
    {
        Finish(departure,
               second,
               length,
               index + static_cast<int>(m_scene.edges.vertical.size()),
               up.reflections + down.reflections);
    }
}

void
EdgePassage::Note(std::vector<Interaction>* record, double z) const
{
    if (record != nullptr)
    {
        record->push_back({Interaction::DIFFRACTION, {in.end.x(), in.end.y(), z}, Vec3::Zero()});
    }
}

void
EdgePassage::Finish(const Heading& departure,
                    const Ray& ray,
                    double length,
                    int edge,
                    int slabReflections)
{
    const int walls = in.reflections + out.reflections;
    Path path{};
    path.weight = 1;
    path.mirrored = walls % 2 == 1;
    path.length = length;
    path.departure = departure;
    path.arrival = ray.GetHeading(out.arrival);
    path.edge = walls + slabReflections == 0 ? edge : -1;
    m_link.FinishPath(path, ray.field);
}

} // namespace ns3::tracer
