// SPDX-License-Identifier: GPL-2.0-only

#include "modifiers.h"

#include "../fading/clutter.h"
#include "../fading/reference-frequency.h"
#include "../support/text-file.h"
#include "../support/text.h"
#include "occupancy.h"
#include "shadows.h"

#include <Eigen/Geometry>
#include <utility>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Vec2;
using tracer::Vec3;

// A body scatters and absorbs while the way over it is this much longer than the link, in metres,
// and fades out over the last third. In free space its path is by then over 30 dB below a link of 5
// m.
constexpr double LONGEST_DETOUR = 15;

// It shades the random fields of an antenna within this many metres, fading out likewise. Farther
// off, most of the waves that it would stop are scattered back in before they arrive.
constexpr double SHADE_REACH = 6;

// On what a body stirs; the excess counts as diffracted. It is fitted to N. Patwari's measured walk
// in a basement (doc/source/people.rst).
constexpr double STIRRING_GAIN = 2;

// A walker's passages are stale in a second, and a larger cache only waits longer for memory.
constexpr std::size_t MOST_PASSAGE_BYTES = 2U << 20U;

constexpr double TYPICAL_R = 0.4; // to judge which paths matter

// A door swings open for somebody who heads through it, between these distances in metres.
constexpr double DOOR_WIDE_OPEN = 0.5;
constexpr double DOOR_SHUT = 1.3;

double
FadeOut(double distance, double reach)
{
    return SmoothStep(3 * (1 - distance / reach));
}

tracer::Heading
GetHeading(const Vec3& way)
{
    const double inPlan = way.head<2>().norm();
    return inPlan == 0
               ? tracer::Heading{{1, 0}, 0, way.z() < 0 ? -1.0 : 1.0}
               : tracer::Heading{way.head<2>() / inPlan, inPlan / way.norm(), way.z() / way.norm()};
}

Impulse
Scatter(const Link& link, const Modification::Scatterer& scatterer)
{
    const Vec3 in = scatterer.body.GetChest() - link.upper.position;
    const Vec3 out = link.lower.position - scatterer.body.GetChest();
    const double length = in.norm() + out.norm();
    // It keeps the polarisation as an upright mirror does, and turns the sign as skin does.
    const auto antennas = link.lower.antenna->Receive(
        GetHeading(out),
        tracer::MirroredInWall(link.upper.antenna->Radiate(GetHeading(in))));
    const double amplitude =
        scatterer.passed * scatterer.body.GetScattering(link.upper.position, link.lower.position) /
        std::max(4 * M_PI * length / link.GetWavelength(), 1.0);
    Impulse impulse{length,
                    -std::complex<double>(antennas) *
                        std::polar(amplitude, -2 * M_PI * length / link.GetWavelength())};
    impulse.id = static_cast<uint32_t>(KeyHash()(MakeKey(-1, uint64_t{scatterer.person})));
    return impulse;
}

double
GetMeanPower(const std::array<Phasors, 2>& shade)
{
    double sum = 0;
    for (const Phasors& set : shade)
    {
        for (std::size_t i = 0; i < WAVE_PAIRS; ++i)
        {
            sum += set.re[i] * set.re[i] + set.im[i] * set.im[i];
        }
    }
    return sum / (2 * WAVE_PAIRS);
}

} // namespace

Modification::Sums
Modification::Apply(const Link& link, std::vector<Impulse>& impulses) const
{
    Sums sums{};
    auto own = sets.begin();
    for (Impulse& impulse : impulses)
    {
        if (impulse.set != nullptr && own->first != impulse.set)
        {
            own = std::find_if(sets.begin(), sets.end(), [&](const auto& set) {
                return set.first == impulse.set;
            });
        }
        const Factors& factors = impulse.set != nullptr ? own->second[impulse.index] : sight;
        sums.before += impulse.weight * std::norm(impulse.amplitude);
        impulse.amplitude *= factors.doors;
        sums.withDoors += impulse.weight * std::norm(impulse.amplitude);
        impulse.amplitude *= factors.bodies;
        sums.after += impulse.weight * std::norm(impulse.amplitude);
        sums.field += double{impulse.weight} * impulse.amplitude;
    }
    for (std::size_t i = 0; i < scatterers.size(); ++i)
    {
        Impulse& impulse = impulses.emplace_back(Scatter(link, scatterers[i]));
        impulse.scatterer = static_cast<int>(i);
        sums.after += std::norm(impulse.amplitude);
        sums.field += impulse.amplitude;
    }
    return sums;
}

Modifiers::Modifiers(std::shared_ptr<Occupancy> occupancy,
                     LinkTracer& tracer,
                     DiffuseField* diffuse,
                     std::size_t budget)
    : m_occupancy(std::move(occupancy)),
      m_tracer(tracer),
      m_diffuse(diffuse),
      m_passages(tracer, diffuse, std::min(budget, MOST_PASSAGE_BYTES))
{
}

bool
Modifiers::HasPeople() const
{
    return m_occupancy->CountPeople() > 0;
}

double
Modifiers::GetOpenness(const Doors::Leaf& leaf, double time)
{
    if (m_occupancy->GetOpenDoors().count(leaf.name) > 0)
    {
        return 1;
    }
    double openness = 0;
    const Vec2 reach = Vec2::Constant(leaf.halfWidth + DOOR_SHUT);
    for (const auto person :
         m_occupancy->FindPeople(leaf.middle - reach, leaf.middle + reach, time))
    {
        const Body& body = m_occupancy->GetBody(person, time);
        const Vec2 offset = body.centre - leaf.middle;
        const double distance = std::abs(tracer::Cross(leaf.tangent, offset));
        const double beside = std::abs(leaf.tangent.dot(offset)) - leaf.halfWidth;
        const double near = SmoothStep((DOOR_SHUT - distance) / (DOOR_SHUT - DOOR_WIDE_OPEN)) *
                            SmoothStep(1 - beside / DOOR_WIDE_OPEN);
        // One who walks along the wall leaves it shut, and one in the doorway holds it open.
        const double headsThrough =
            SmoothStep(4 * std::abs(tracer::Cross(leaf.tangent, body.heading)) - 1);
        const double inDoorway = SmoothStep(2 - 4 * distance / body.width);
        if (body.GetChest().z() > leaf.bottom && body.GetChest().z() < leaf.top)
        {
            openness = std::max(openness, near * std::max(headsThrough, inDoorway));
        }
    }
    if (openness > 0 && leaf.holdsMetal && m_diffuse != nullptr && !std::exchange(m_warned, true))
    {
        PrintWarning("somebody opens the metal door " + Quote(leaf.name) +
                     " for rays, but the diffuse field keeps it shut; links through it read a few "
                     "dB low meanwhile");
    }
    return openness;
}

std::complex<float>
Modifiers::GetFactor(const tracer::DoorHit& hit, double time)
{
    std::optional<double>& openness = m_openness[hit.leaf];
    if (!openness)
    {
        openness = GetOpenness(m_tracer.GetDoors().GetLeaves()[hit.leaf], time);
    }
    return hit.shut + (hit.open - hit.shut) * static_cast<float>(*openness);
}

Modification
Modifiers::FindDoors(const Link& link, const LinkPaths& paths)
{
    m_openness.assign(m_tracer.GetDoors().GetLeaves().size(), std::nullopt);
    Modification modification;
    modification.weak = paths.GetWeak();
    paths.ForEachSet([&](const PathSet& set, float weight, bool) {
        auto& factors = modification.sets.emplace_back(&set, set.CountCoherent()).second;
        const PathSet::Course& course = set.GetCourse();
        for (const auto& [path, hit] : course.doors)
        {
            factors[path].doors *= GetFactor(hit, link.time);
        }
        for (const PathSet::WeakDoorPath& path : course.weakPaths)
        {
            double power = weight * path.power;
            for (const tracer::DoorHit& hit : path.doors)
            {
                power *= std::norm(GetFactor(hit, link.time));
            }
            modification.weak.Add(path.excessLength, power);
        }
    });
    return modification;
}

void
Modifiers::Stir(const Scatterers& field,
                double frequency,
                std::size_t person,
                const Body& body,
                std::array<double, 2> powers,
                Modification& modification)
{
    const double reference = GetReferenceFrequency(frequency);
    const Vec3 chest = body.GetChest();
    const auto key = MakeKey(reference, chest.x(), chest.y(), chest.z(), body.width);
    m_turns.resize(std::max(m_turns.size(), person + 1));
    auto& turns = m_turns[person].phases;
    if (std::exchange(m_turns[person].key, key) != key)
    {
        // Scattered waves shift by up to twice the speed over the wavelength. Diffracted ones are
        // turned only a little, and shift by up to the speed over the body's width.
        const double wavelength = tracer::SPEED_OF_LIGHT / reference;
        const std::array scales{1.0, std::min(wavelength / (2 * body.width), 0.5)};
        for (std::size_t i = 0; i < scales.size(); ++i)
        {
            const Vec3 at = chest * scales[i] * field.GetPositionScale(wavelength);
            const WaveProbe probe{{at.x(), at.y(), at.z()}, {0, 0, 1}};
            // With both ends in one place, this amplitude gives each pair a magnitude of 1.
            GetPhaseSums().sampleWaves(field.scattered,
                                       probe,
                                       probe,
                                       reference,
                                       std::sqrt(WAVE_PAIRS / 2.0F),
                                       turns[i]);
        }
    }
    const auto fast = static_cast<float>(std::sqrt(powers[0]));
    const auto slow = static_cast<float>(std::sqrt(powers[1]));
    Phasors sum = modification.stirring;
    for (std::size_t i = 0; i < WAVE_PAIRS; ++i)
    {
        sum.re[i] += fast * turns[0].re[i] + slow * turns[1].re[i];
        sum.im[i] += fast * turns[0].im[i] + slow * turns[1].im[i];
    }
    modification.stirring = sum;
    modification.stirredPower += powers[0] + powers[1];
}

void
Modifiers::CastShadows(const Link& link, const LinkPaths& paths, Modification& modification)
{
    const Vec3& upper = link.upper.position;
    const Vec3& lower = link.lower.position;
    Eigen::AlignedBox2d box(upper.head<2>());
    box.extend(lower.head<2>());
    double longest = (upper - lower).norm();
    paths.ForEachSet([&](const PathSet& set, float, bool) {
        const PathSet::Course& course = set.GetCourse();
        if (!course.vertices.empty())
        {
            box.extend(course.low).extend(course.high);
            longest = std::max<double>(longest, course.longest);
        }
    });
    const Vec2 reach = Vec2::Constant(Shadows::GetReach(link.GetWavelength(), longest));
    std::vector<Body> bodies;
    bodies.reserve(32);
    for (const auto person :
         m_occupancy->FindPeople(box.min() - reach, box.max() + reach, link.time))
    {
        bodies.push_back(m_occupancy->GetBody(person, link.time));
    }
    if (bodies.empty())
    {
        return;
    }
    const auto scene = m_tracer.FindScene(link).scene;
    const Shadows shadows(*scene, bodies);
    // With doors, the power that they leave the link may be far less than was traced.
    std::vector<Impulse> impulses;
    const bool hasDoors = !m_openness.empty();
    const double traced = paths.Sum(link, hasDoors ? &impulses : nullptr).power;
    const double power =
        (hasDoors ? modification.Apply(link, impulses).withDoors : traced) +
        modification.weak.GetPower() +
        (m_diffuse != nullptr ? GetDiffuseShare(TYPICAL_R) * m_diffuse->GetQuickly(link).gain : 0);
    auto own = modification.sets.begin();
    paths.ForEachSet([&](const PathSet& set, float, bool reversed) {
        const PathSet::Course& course = set.GetCourse();
        for (std::size_t path = 0; path < set.CountCoherent(); ++path)
        {
            own->second[path].bodies = shadows.OnPath(
                course.vertices.data() + course.firsts[path],
                course.vertices.data() + course.firsts[path + 1],
                reversed ? lower : upper,
                reversed ? upper : lower,
                course.powers[path] * std::norm(own->second[path].doors) / (power + 1e-40));
        }
        ++own;
    });
    const std::array<PathSet::Vertex, 2> straight{
        {{upper.head<2>(), static_cast<float>(upper.z()), 0, true},
         {lower.head<2>(),
          static_cast<float>(lower.z()),
          static_cast<float>((upper - lower).norm()),
          true}}};
    modification.sight.bodies =
        shadows.OnPath(straight.data(), straight.data() + 2, upper, lower, 1);
}

void
Modifiers::AddNearBodies(const Link& link, const Scatterers& field, Modification& modification)
{
    const std::array ends{link.upper.position, link.lower.position};
    const double length = (ends[0] - ends[1]).norm();
    const Vec2 middle = (ends[0] + ends[1]).head<2>() / 2;
    // The box round the ellipse within which a detour is short enough.
    const double minorSquared = LONGEST_DETOUR * (2 * length + LONGEST_DETOUR) / 4;
    const Vec2 reach = (((ends[0] - ends[1]).head<2>() / 2).array().square() + minorSquared).sqrt();
    const Passages::DoorFactor door = [&](const auto& hit) { return GetFactor(hit, link.time); };
    const double aperture = tracer::Square(link.GetWavelength()) / (8 * M_PI); // as in DiffuseField
    double absorbed = 0;
    modification.scatterers.reserve(16);
    for (const auto person : m_occupancy->FindPeople(middle - reach, middle + reach, link.time))
    {
        const Body body = m_occupancy->GetBody(person, link.time);
        const Vec3 chest = body.GetChest();
        const std::array distances{(chest - ends[0]).norm(), (chest - ends[1]).norm()};
        const double nearness = FadeOut(distances[0] + distances[1] - length, LONGEST_DETOUR);
        if (nearness == 0)
        {
            continue;
        }
        double passed = nearness;
        std::array<double, 2> direct{};  // W/m^2 at the body, of one watt at each end
        std::array<double, 2> diffuse{}; // likewise
        for (std::size_t end = 0; end < ends.size(); ++end)
        {
            const auto [amplitude, diffuseGain] =
                m_passages.ToAntenna(body, ends[end], link.frequency, door);
            passed *= amplitude;
            diffuse[end] = diffuseGain / aperture;
            const tracer::Antenna& antenna = *(end == 0 ? link.upper : link.lower).antenna;
            const double directivity =
                tracer::Power(antenna.Radiate(GetHeading(chest - ends[end]))) /
                antenna.GetMeanGain();
            // Close by, a body can take no more than a share of all that is sent.
            direct[end] =
                directivity * tracer::Square(amplitude) /
                (4 * M_PI * tracer::Square(distances[end]) + 4 * body.height * body.width);
            const double strength =
                amplitude * amplitude * FadeOut(distances[end], SHADE_REACH) * nearness;
            if (strength > 0)
            {
                if (!modification.shades)
                {
                    Phasors clear{};
                    clear.re.fill(1);
                    modification.shades = {{{clear, clear}, {clear, clear}}};
                }
                ShadeWaves(field.scattered,
                           ends[end],
                           link.GetWavelength(),
                           body,
                           strength,
                           (*modification.shades)[end]);
            }
        }
        if (passed > 0)
        {
            modification.scatterers.push_back({body, passed, static_cast<uint32_t>(person)});
        }
        if (m_diffuse != nullptr)
        {
            absorbed += nearness * body.GetAbsorptionArea() * diffuse[0] * diffuse[1];
            // The bistatic radar equation, on every way but the straight one to and from the body.
            // What it diffracts forwards has its outline's area. The shades hold that next to an
            // end.
            const double unit = nearness * aperture;
            const double scattered =
                unit * body.GetScatteringArea() *
                (direct[0] * diffuse[1] + diffuse[0] * (direct[1] + diffuse[1]));
            const double diffracted = unit * body.height * body.width * diffuse[0] * diffuse[1];
            Stir(field,
                 link.frequency,
                 person,
                 body,
                 {scattered, STIRRING_GAIN * (scattered + diffracted) - scattered},
                 modification);
        }
    }
    if (const auto& shades = modification.shades)
    {
        modification.shadedShare = GetMeanPower((*shades)[0]) * GetMeanPower((*shades)[1]);
    }
    if (const double gain = absorbed > 0 ? m_diffuse->GetQuickly(link).gain : 0; gain > 0)
    {
        // A body takes its area times the flux that reaches it, which would have gone on to the
        // other end. In one room this is Sabine's formula, with four times that area added.
        modification.diffuseShare = 1 / (1 + absorbed * aperture / gain);
    }
}

Modification
Modifiers::Find(const Link& link, const LinkPaths& paths, const Scatterers& field)
{
    Modification modification = FindDoors(link, paths);
    if (HasPeople())
    {
        CastShadows(link, paths, modification);
        AddNearBodies(link, field, modification);
    }
    return modification;
}

} // namespace ns3::indoorchannel
