// SPDX-License-Identifier: GPL-2.0-only

#include "ridge-passage.h"

#include "../em/wedge.h"
#include "edge-frame.h"

namespace ns3::tracer
{
namespace
{

constexpr double CLEARANCE = 1.2 * JOIN_DISTANCE; // joining may have moved the object's corners

/// A straight piece of a path.
struct Leg
{
    PlanPath plan;
    std::vector<VerticalPath> vertical; //!< one, or none if metal lies between
};

Leg
MakeLeg(const PathCollector& link, const Terminal& from, const Vec3& to, bool backwards)
{
    Leg leg;
    leg.plan.Walk(link.scene.layout, from.spot, to.head<2>());
    if (backwards)
    {
        leg.plan.Reverse();
    }
    leg.vertical = FindVerticalPaths(link.scene,
                                     link.limits,
                                     backwards ? to.z() : from.z,
                                     backwards ? from.z : to.z(),
                                     0);
    return leg;
}

} // namespace

std::optional<RidgePassage>
RidgePassage::Find(const PathCollector& link, int ridge)
{
    const Ridge& shape = link.scene.layout.ridges[ridge];
    const Vec3 middle = shape.corner + shape.width / 2 * shape.across;
    const Vec3 from = link.source.GetPosition() - middle;
    const Vec3 to = link.receiver.GetPosition() - middle;
    const Vec3 across = shape.across.dot(from) < 0 ? shape.across : Vec3(-shape.across);
    const Vec2 in(-across.dot(from) - shape.width / 2, -shape.outward.dot(from));
    const Vec2 out(across.dot(to) - shape.width / 2, shape.outward.dot(to));
    if (in.x() <= 0 || in.y() <= 0 || out.x() <= 0 || out.y() >= 0)
    {
        return std::nullopt;
    }
    // Tarng 1997, eq. 24, with the ridge unfolded.
    const double drift = shape.along.dot(to - from) / (in.norm() + shape.width + out.norm());
    const double first = shape.along.dot(from) + drift * in.norm();
    const double second = first + drift * shape.width;
    if (first + second < 0 || first + second >= 2 * shape.length)
    {
        return std::nullopt;
    }
    const Vec3 crest = middle + CLEARANCE * shape.outward;
    const Vec3 half = (shape.width / 2 + CLEARANCE) * across;
    const double stretch = std::sqrt(1 + drift * drift);
    RidgePassage passage{};
    passage.ridge = ridge;
    passage.rims = {crest - half + first * shape.along, crest + half + second * shape.along};
    passage.across = across;
    passage.before = (in.norm() + shape.width / 2) * stretch;
    passage.after = (out.norm() + shape.width / 2) * stretch;
    passage.stretch = stretch;
    passage.cosTurn = in.normalized().dot(out.normalized());
    return passage;
}

void
RidgePassage::Add(PathCollector& link) const
{
    const Scene& scene = link.scene;
    const Ridge& shape = scene.layout.ridges[ridge];
    const Terminal rim = scene.Place(scene.Locate(rims[0]), rims[0].z(), *link.source.antenna, 0);
    const std::array legs{MakeLeg(link, link.source, rims[0], false),
                          MakeLeg(link, rim, rims[1], false),
                          MakeLeg(link, link.receiver, rims[1], true)};
    if (legs[0].vertical.empty() || legs[1].vertical.empty() || legs[2].vertical.empty())
    {
        return;
    }
    auto* record = link.StartPath();
    const auto note = [record](const Vec3& point) {
        if (record != nullptr)
        {
            record->push_back({Interaction::DIFFRACTION, point, Vec3::Zero()});
        }
    };
    Ray in(scene, legs[0].vertical[0], legs[0].plan.length, record);
    Ray over(scene, legs[1].vertical[0], legs[1].plan.length, record);
    Ray out(scene, legs[2].vertical[0], legs[2].plan.length, record);
    const Heading departure = in.GetHeading(legs[0].plan.departure);
    in.field = link.source.antenna->Radiate(departure);
    if (!in.Follow(legs[0].plan, 0))
    {
        return;
    }
    note(rims[0]);
    over.field = MakePair(M_SQRT1_2, M_SQRT1_2); // a wall may stand on the ridge
    if (!over.Follow(legs[1].plan, 0))
    {
        return;
    }
    note(rims[1]);

    // The edge wave of two sheets in a row goes as 1 - T^2. Each rim alone gives T (1 - T), which
    // leaves (1 - T)^2 to this path. Diffract supplies one factor.
    const Surface& surface = scene.surfaces[shape.surface];
    const ComplexPair stopped = MakePair(1, 1) - surface.transmission(1);
    const EdgeFrame first(in.GetHeading(legs[0].plan.arrival), across, shape.outward);
    const EdgeFrame second(out.GetHeading(legs[2].plan.departure), across, shape.outward);
    const double length = before + after;
    const double kL = scene.wavenumber * before * after / (length * Square(stretch));
    const Field diffracted = Diffract(
        {{-M_PI / 2, &surface, &surface, true}},
        {AngleOf(-first.across), AngleOf(second.across), (first.along + second.along) / 2, kL},
        first.Rotate(in.field, 1));
    out.field = second.Rotate(Times(diffracted, stopped), -1) * std::sqrt(Power(over.field));
    if (out.Follow(legs[2].plan, link.GetWeakestField(length)))
    {
        Path path{};
        path.weight = 1;
        path.length = length;
        path.departure = departure;
        path.arrival = out.GetHeading(legs[2].plan.arrival);
        path.edge = scene.edges.GetCount() + ridge;
        link.FinishPath(path, out.field);
    }
}

} // namespace ns3::tracer
