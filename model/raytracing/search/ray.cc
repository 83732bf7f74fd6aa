// SPDX-License-Identifier: GPL-2.0-only

#include "ray.h"

namespace ns3::tracer
{

Ray::Ray(const Scene& scene,
         const VerticalPath& vertical,
         double planLength,
         std::vector<Interaction>* record)
    : m_scene(scene),
      m_record(record),
      m_nextEvent(vertical.events.data()),
      m_endEvent(m_nextEvent + vertical.events.size()),
      m_length(std::sqrt(Square(planLength) + Square(vertical.travel))),
      m_slope(vertical.travel / planLength),
      m_cosElevation(planLength / m_length),
      m_sinElevation(vertical.travel / m_length),
      m_sense(vertical.sense),
      m_z(vertical.startZ)
{
}

__attribute__((flatten)) bool
Ray::Follow(const PlanPath& path, float weakest)
{
    m_path = &path;
    m_pathStart = m_distance;
    m_contents = path.contents;
    for (const Hit& hit : path.hits)
    {
        if (!AdvanceTo(m_pathStart + hit.distance) || !MeetWall(hit) || Power(field) <= weakest)
        {
            return false;
        }
        m_contents = hit.beyond;
    }
    if (!AdvanceTo(m_pathStart + path.length))
    {
        return false;
    }
    if (m_clutter > 0)
    {
        field *= std::exp(static_cast<float>(-m_clutter));
        m_clutter = 0;
    }
    return Power(field) > weakest;
}

inline bool
Ray::AdvanceTo(double distance)
{
    for (; m_nextEvent != m_endEvent && m_nextEvent->travel <= distance * m_slope; ++m_nextEvent)
    {
        MoveTo(m_nextEvent->travel / m_slope, m_nextEvent->z);
        if (!MeetSlab(*m_nextEvent))
        {
            return false;
        }
    }
    MoveTo(distance, m_z + m_sense * m_slope * (distance - m_distance));
    return true;
}

inline bool
Ray::MeetSlab(const VerticalPath::Event& event)
{
    const bool offGround = event.slab == m_contents->ground && event.reflects && m_sense < 0;
    if (m_contents->hasSlab[event.slab] == 0 && !offGround)
    {
        return !event.reflects;
    }
    const Surface& surface = m_scene.surfaces[event.surface];
    const auto cosine = static_cast<float>(m_sinElevation);
    if (event.reflects)
    {
        const CoefficientTable& reflection = offGround ? m_scene.ground : surface.reflection;
        field = MirroredInSlab(Times(field, reflection(cosine)));
        m_sense = -m_sense;
    }
    else
    {
        field = Times(field, surface.transmission(cosine));
    }
    Note(event.reflects ? Interaction::SLAB_REFLECTION : Interaction::SLAB_TRANSMISSION,
         m_distance,
         m_z);
    return true;
}

inline bool
Ray::MeetWall(const Hit& hit)
{
    const SurfaceId id = SurfaceAt(*hit.profile, m_z);
    if (id == OPEN)
    {
        return !hit.reflects;
    }
    const Surface& surface = m_scene.surfaces[id];
    const CoefficientTable& table = hit.reflects ? surface.reflection : surface.transmission;
    field = Interact(field,
                     table(hit.cosine * static_cast<float>(m_cosElevation)),
                     hit.sine,
                     hit.cosine * static_cast<float>(-m_sense * m_sinElevation));
    if (hit.reflects)
    {
        field = MirroredInWall(field);
    }
    Note(hit.reflects ? Interaction::WALL_REFLECTION : Interaction::WALL_TRANSMISSION,
         m_distance,
         m_z,
         &hit);
    return true;
}

inline void
Ray::MoveTo(double distance, double z)
{
    if (!m_contents->boxes.empty() || !m_contents->clutter.empty())
    {
        CrossContents(distance, z);
    }
    m_distance = distance;
    m_z = z;
}

__attribute__((noinline)) void
Ray::CrossContents(double distance, double z)
{
    const double low = std::min(m_z, z);
    const double high = std::max(m_z, z);
    for (const auto& box : m_contents->boxes)
    {
        for (const double lid : {z > m_z ? box.bottom : box.top, z > m_z ? box.top : box.bottom})
        {
            // A ray that ends on the lid's rim is being diffracted there, and does not cross it.
            if (lid > low + ROUNDING / 10 && lid < high - ROUNDING / 10)
            {
                const auto cosine = static_cast<float>(m_sinElevation);
                field = Times(field, m_scene.surfaces[box.surface].transmission(cosine));
                Note(Interaction::SLAB_TRANSMISSION,
                     m_distance + std::abs(lid - m_z) / m_slope,
                     lid);
            }
        }
    }
    for (const auto& clutter : m_contents->clutter)
    {
        const double overlap = std::min(high, clutter.top) - std::max(low, clutter.bottom);
        if (overlap >= 0)
        {
            const double share = overlap < high - low ? overlap / (high - low) : 1;
            m_clutter += clutter.attenuation * share * (distance - m_distance) / m_cosElevation;
        }
    }
}

inline void
Ray::Note(Interaction::Kind kind, double distance, double z, const Hit* wall)
{
    m_clear = false;
    if (m_record != nullptr)
    {
        const Vec2 point = m_path->GetPoint(distance - m_pathStart);
        const Vec2 normal = wall != nullptr ? wall->portal->Inward() : Vec2(0, 0);
        m_record->push_back({kind,
                             {point.x(), point.y(), z},
                             {normal.x(), normal.y(), wall != nullptr ? 0.0 : 1.0}});
        if (wall != nullptr)
        {
            const float normalV = wall->cosine * static_cast<float>(-m_sense * m_sinElevation);
            const Field inPlane = Interact(field, MakePair(0, 1), wall->sine, normalV);
            m_record->back().surface = SurfaceAt(*wall->profile, z);
            m_record->back().cosine = wall->cosine * static_cast<float>(m_cosElevation);
            m_record->back().inPlaneShare = Power(inPlane) / std::max(Power(field), 1e-36F);
        }
    }
}

} // namespace ns3::tracer
