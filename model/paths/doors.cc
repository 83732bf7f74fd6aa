// SPDX-License-Identifier: GPL-2.0-only

#include "doors.h"

#include "../raytracing/geometry/plan-shapes.h"

namespace ns3::indoorchannel
{
namespace
{

using tracer::Catalogue;
using tracer::Interaction;
using tracer::Vec2;
using tracer::Vec3;

// The amplitude that a door passes while paths are sought. Less would sample the paths of an open
// door too thinly, and more those of a shut one.
constexpr float AJAR = 0.6F;

constexpr double MARK = 1e-9;     // m of air, which gives a door a surface that no wall shares
constexpr double ON_LEAF = 0.003; // m; joining moves walls by up to a millimetre
constexpr float MOST_EDGE_GAIN = 3;

/// \return the coefficient for a field that has that share of its power in the plane of incidence
std::complex<float>
Blend(tracer::ComplexPair sp, float inPlaneShare)
{
    return std::complex(sp[0], sp[1]) * (1 - inPlaneShare) +
           std::complex(sp[2], sp[3]) * inPlaneShare;
}

} // namespace

Doors::Doors(std::shared_ptr<const FloorPlan> plan)
    : m_plan(std::move(plan))
{
    auto traced = std::make_shared<FloorPlan>(*m_plan);
    for (auto& storey : traced->storeys)
    {
        for (auto& wall : storey.walls)
        {
            const Vec2 tangent = (tracer::ToVec2(wall.to) - tracer::ToVec2(wall.from)).normalized();
            for (auto& patch : wall.patches)
            {
                if (patch.door.empty())
                {
                    continue;
                }
                auto layers = traced->constructions.at(patch.construction);
                const bool holdsMetal =
                    std::any_of(layers.begin(), layers.end(), [&](const auto& layer) {
                        return traced->FindMaterial(layer.material).value().perfectConductor;
                    });
                layers.push_back({"air", MARK});
                patch.construction.insert(0, 1, '\0'); // no name in a file starts so
                traced->constructions[patch.construction] = std::move(layers);
                Leaf& leaf = m_leaves.emplace_back();
                leaf.name = patch.door;
                leaf.middle = tracer::ToVec2(wall.from) + (patch.start + patch.width / 2) * tangent;
                leaf.tangent = tangent;
                leaf.halfWidth = patch.width / 2;
                leaf.bottom = storey.elevation + patch.bottom.value_or(wall.bottom);
                leaf.top = storey.elevation + patch.top.value_or(wall.top.value_or(storey.height));
                leaf.construction = patch.construction;
                leaf.holdsMetal = holdsMetal;
                leaf.wall = wall.construction;
            }
        }
    }
    if (!m_leaves.empty())
    {
        m_plan = std::move(traced);
    }
}

void
Doors::SetAjar(const Catalogue& catalogue, tracer::Surfaces& surfaces) const
{
    for (const Leaf& leaf : m_leaves)
    {
        const tracer::SurfaceId front = catalogue.Find(leaf.construction, Catalogue::SHEET);
        for (const tracer::SurfaceId id : {front, catalogue.Reverse(front)})
        {
            if (id != tracer::OPEN && !surfaces[id].shutTransmission)
            {
                surfaces[id].shutTransmission = std::move(surfaces[id].transmission);
                surfaces[id].transmission =
                    tracer::CoefficientTable([](double) { return tracer::MakePair(AJAR, AJAR); });
            }
        }
    }
}

int
Doors::FindLeaf(const Vec3& point) const
{
    for (std::size_t index = 0; index < m_leaves.size(); ++index)
    {
        const Leaf& leaf = m_leaves[index];
        const Vec2 offset = point.head<2>() - leaf.middle;
        if (std::abs(tracer::Cross(leaf.tangent, offset)) < ON_LEAF &&
            std::abs(leaf.tangent.dot(offset)) < leaf.halfWidth + ON_LEAF &&
            point.z() > leaf.bottom - ON_LEAF && point.z() < leaf.top + ON_LEAF)
        {
            return static_cast<int>(index);
        }
    }
    return -1;
}

void
Doors::Mark(const tracer::Scene& scene,
            const Vec3& source,
            const Vec3& receiver,
            std::vector<Interaction>& interactions) const
{
    for (auto at = interactions.begin(); at != interactions.end() && !m_leaves.empty(); ++at)
    {
        const bool onEdge = at->kind == Interaction::DIFFRACTION;
        const int index = onEdge || scene.IsDoor(at->surface) ? FindLeaf(at->position) : -1;
        if (index < 0)
        {
            continue;
        }
        if (at->kind == Interaction::WALL_REFLECTION)
        {
            at->door = {index, 1, 0};
            continue;
        }
        if (!onEdge)
        {
            const auto shut = (*scene.surfaces[at->surface].shutTransmission)(at->cosine);
            at->door = {index, Blend(shut, at->inPlaneShare) / AJAR, 1 / AJAR};
            continue;
        }
        const Leaf& leaf = m_leaves[index];
        const Vec3 in = at->position - (at == interactions.begin() ? source : at[-1].position);
        const Vec3 out = (at + 1 == interactions.end() ? receiver : at[1].position) - at->position;
        const double across = tracer::Cross(leaf.tangent, in.head<2>());
        const tracer::SurfaceId door = scene.catalogue.Find(leaf.construction, Catalogue::SHEET);
        if (across * tracer::Cross(leaf.tangent, out.head<2>()) <= 0 || !scene.IsDoor(door))
        {
            continue; // a frame sends back much the same in either state
        }
        // The wave that a frame sends on goes as the step in transmission across it.
        const auto cosine = static_cast<float>(std::abs(across) / in.norm());
        const tracer::SurfaceId wall = scene.catalogue.Find(leaf.wall, Catalogue::SHEET);
        const std::complex<float> beside =
            wall == tracer::OPEN ? 1 : Blend(scene.surfaces[wall].transmission(cosine), 0);
        const auto getFactor = [&](std::complex<float> passed) {
            const float least = std::abs(passed - beside) / MOST_EDGE_GAIN;
            const std::complex<float> traced = AJAR - beside;
            return (passed - beside) * std::conj(traced) /
                   std::max({std::norm(traced), least * least, 1e-12F});
        };
        const auto shut = (*scene.surfaces[door].shutTransmission)(cosine);
        at->door = {index, getFactor(Blend(shut, 0)), getFactor(1)};
    }
}

} // namespace ns3::indoorchannel
