// SPDX-License-Identifier: GPL-2.0-only

#include "hybrid-channel.h"

#include "../fading/clutter.h"
#include "../fading/reference-frequency.h"
#include "../people/occupancy.h"
#include "near-face-mean.h"
#include "path-report.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

using tracer::SPEED_OF_LIGHT;

constexpr double LEAST_CROSSING = 1e-3; // a tilt of 2 degrees is not worth a second trace

/// \return the power of a Rayleigh field whose mean envelope is r times the traced one
double
GetScatteredPower(double r, double tracedEnvelope)
{
    return 4 / M_PI * tracer::Square(r * tracedEnvelope);
}

/// \return the share that is vertical at one end and horizontal at the other
double
GetCrossing(const Link& link)
{
    const double a = tracer::Square(link.upper.antenna->GetAxis().z());
    const double b = tracer::Square(link.lower.antenna->GetAxis().z());
    return a * (1 - b) + (1 - a) * b;
}

/// \return what a link's antennas take of diffuse power, over what upright lossless ones do
double
GetDiffuseCoupling(const Link& link)
{
    const double crossed = GetCrossing(link);
    return (1 - crossed + crossed * CROSS_POLAR_RATIO) * link.upper.antenna->GetMeanGain() *
           link.lower.antenna->GetMeanGain();
}

/// The traced paths of a link, with the doors and the people as they stand.
struct TracedField
{
    std::complex<double> field; //!< of the coherent ones
    double power;               //!< of all
    double envelope; //!< the area's mean. Bodies leave it alone: they shade what it scatters.
};

/// \param modification and impulses may be null
TracedField
SumPaths(const Link& link,
         const LinkPaths& paths,
         const Modification* modification,
         std::vector<Impulse>* impulses)
{
    if (modification == nullptr)
    {
        const LinkPaths::Sums sums = paths.Sum(link, impulses);
        const double power = sums.power + paths.GetWeak().GetPower();
        return {sums.field, power, sums.envelopeRatio * std::sqrt(power)};
    }
    std::vector<Impulse> own;
    std::vector<Impulse>& listed = impulses != nullptr ? *impulses : own;
    const LinkPaths::Sums sums = paths.Sum(link, &listed);
    const Modification::Sums modified = modification->Apply(link, listed);
    const double unlisted = modified.before > 0 ? sums.power / modified.before : 1; // at boundaries
    const double weak = modification->weak.GetPower();
    return {modified.field,
            unlisted * modified.after + weak * modification->shadedShare,
            sums.envelopeRatio * std::sqrt(unlisted * modified.withDoors + weak)};
}

/// \return the plan with holes for those doors
std::shared_ptr<const FloorPlan>
OpenDoors(FloorPlan plan, const std::set<std::string>& doors)
{
    for (auto& storey : plan.storeys)
    {
        for (auto& wall : storey.walls)
        {
            for (auto& patch : wall.patches)
            {
                if (doors.count(patch.door) > 0)
                {
                    patch.construction = FloorPlan::OPENING;
                }
            }
        }
    }
    return std::make_shared<FloorPlan>(std::move(plan));
}

bool
NeedsModifiers(const Occupancy& occupancy, const LinkTracer& tracer)
{
    return occupancy.CountPeople() > 0 || !tracer.GetDoors().GetLeaves().empty();
}

TraceSettings
GetTracerSettings(TraceSettings settings,
                  const FloorPlan& plan,
                  double wallScattering,
                  const Occupancy& occupancy)
{
    settings.keepsVertices = occupancy.CountPeople() > 0;
    settings.budget = settings.budget / 4 * 3;
    settings.wallPassage = 1 - wallScattering;
    // The diffuse field covers the weak paths, so up to 3 dB more of them may be sampled. Fittings
    // move more of their power into it. That allows up to 6 dB more, and wider squares to search
    // on.
    const double cover = std::min(2 * wallScattering, 1.0);
    const double fitted = std::min(cover * plan.fittings, 1.0);
    settings.limits.sampling *= (1 + cover) * (1 + 3 * fitted);
    settings.searchesWidely = fitted > 0.5;
    return settings;
}

} // namespace

HybridChannel::HybridChannel(const std::shared_ptr<const FloorPlan>& plan,
                             const TraceSettings& settings,
                             const std::shared_ptr<const Scatterers>& scatterers,
                             const std::shared_ptr<Occupancy>& occupancy,
                             bool drawsPlanError)
    : m_plan(plan),
      m_exact(settings.IsExact()),
      m_scatterers(scatterers),
      m_wallScattering(FindWallScattering(scatterers->settings)),
      m_space(*plan),
      m_zones(*plan),
      m_correction(*plan),
      m_error(drawsPlanError ? std::make_unique<PlanError>(*plan, scatterers->seed) : nullptr),
      m_tracer(plan, GetTracerSettings(settings, *plan, m_wallScattering, *occupancy)),
      m_budget(settings.budget),
      m_occupancy(occupancy),
      m_snapshots(settings.budget / 16)
{
    PrepareFields();
    if (NeedsModifiers(*occupancy, m_tracer))
    {
        m_modifiers.emplace(occupancy,
                            m_tracer,
                            m_diffuse ? &*m_diffuse : nullptr,
                            settings.budget / 32);
    }
}

void
HybridChannel::PrepareFields()
{
    m_openDoors = m_occupancy->GetOpenDoors();
    const auto plan = m_openDoors.empty() ? m_plan : OpenDoors(*m_plan, m_openDoors);
    m_detours.emplace(plan, m_budget / 32);
    if (m_wallScattering > 0)
    {
        m_diffuse.emplace(plan, m_wallScattering, m_budget / 8);
    }
}

bool
HybridChannel::NoteOccupancy()
{
    if (m_modifiers && m_openDoors != m_occupancy->GetOpenDoors())
    {
        PrepareFields();
        m_modifiers->ForgetFields();
    }
    m_snapshots.Clear();
    m_rotationTime.reset();
    return m_modifiers.has_value() == NeedsModifiers(*m_occupancy, m_tracer);
}

double
HybridChannel::FindWallScattering(const ScatteringSettings& settings) const
{
    if (m_exact || !settings.diffuse)
    {
        return 0;
    }
    return settings.useZones ? GetMeanWallScattering(*m_plan, settings.r)
                             : GetWallScattering(settings.r);
}

bool
HybridChannel::Replace(const std::shared_ptr<const Scatterers>& scatterers)
{
    const ScatteringSettings& before = m_scatterers->settings;
    const ScatteringSettings& after = scatterers->settings;
    const bool alike =
        before.r == after.r && before.useZones == after.useZones && before.diffuse == after.diffuse;
    if (!alike && FindWallScattering(after) != m_wallScattering)
    {
        return false;
    }
    m_scatterers = scatterers;
    if (m_modifiers)
    {
        m_modifiers->ForgetFields();
    }
    if (m_error)
    {
        *m_error = PlanError(*m_plan, scatterers->seed);
    }
    m_snapshots.Clear();
    m_rotationTime.reset();
    return true;
}

RandomTerms
HybridChannel::GetRandomTerms(const Link& link,
                              const LinkPaths& paths,
                              const Surroundings& surroundings) const
{
    const tracer::Vec3 span = link.upper.position - link.lower.position;
    const double straight = span.norm();
    const double shortest = surroundings.detour == 0
                                ? straight
                                : std::hypot(span.head<2>().norm() + surroundings.detour, span.z());
    const auto correction = static_cast<float>(tracer::Square(surroundings.correction));
    const WeakPaths& weak =
        surroundings.modification ? surroundings.modification->weak : paths.GetWeak();
    RandomTerms terms{};
    terms.start = shortest / SPEED_OF_LIGHT;
    terms.stretch = surroundings.stretch;
    const auto& excess = WeakPaths::GetExcessLengths();
    for (std::size_t tap = 0; tap < WEAK_TAPS; ++tap)
    {
        terms.weakPowers[tap] = weak.powers[tap] * correction;
        terms.weakDelays[tap] = std::max(straight + excess[tap], shortest) * (1 / SPEED_OF_LIGHT);
    }
    return terms;
}

void
HybridChannel::TakeSnapshot(const Link& link,
                            const LinkPaths& paths,
                            const Surroundings& surroundings,
                            Snapshot& snapshot,
                            std::vector<Impulse>* impulses) const
{
    const Modification* modification = surroundings.modification.get();
    const TracedField traced = SumPaths(link, paths, modification, impulses);
    const double correction = surroundings.correction;
    snapshot.tracedPower = traced.power * correction * correction;
    snapshot.envelope = traced.envelope * correction;
    snapshot.randomPower =
        GetScatteredPower(surroundings.r, snapshot.envelope) + surroundings.diffuseGain;
    snapshot.shadedShare = modification != nullptr ? modification->shadedShare : 1;

    const double reference = GetReferenceFrequency(link.frequency);
    const double scale = m_scatterers->GetPositionScale(SPEED_OF_LIGHT / reference);
    const auto getProbe = [&](const Link::End& end, std::size_t index) {
        const tracer::Vec3 at = end.position * scale;
        const tracer::Vec3& axis = end.antenna->GetAxis();
        return WaveProbe{{at.x(), at.y(), at.z()},
                         {axis.x(), axis.y(), axis.z()},
                         modification != nullptr && modification->shades
                             ? &(*modification->shades)[index]
                             : nullptr};
    };
    const WavePairs& waves = m_scatterers->scattered;
    m_sums.sampleWaves(waves,
                       getProbe(link.upper, 0),
                       getProbe(link.lower, 1),
                       reference,
                       1,
                       snapshot.random);
    RandomTerms terms = GetRandomTerms(link, paths, surroundings);
    terms.offset = link.frequency - reference;
    terms.amplitude = static_cast<float>(std::sqrt(snapshot.randomPower));
    if (modification != nullptr && modification->stirredPower > 0)
    {
        const double share = GetDiffuseCoupling(link) * correction * correction;
        terms.stirring = &modification->stirring;
        terms.stirringScale = static_cast<float>(std::sqrt(share));
        snapshot.randomPower += share * modification->stirredPower;
    }
    WeakTaps weak;
    snapshot.traced =
        traced.field * correction + m_sums.shapeWaves(waves, terms, snapshot.random, weak);
    snapshot.start = terms.start;
    snapshot.stretch = terms.stretch;
    if (impulses == nullptr)
    {
        return;
    }
    paths.Merge(*impulses);
    for (Impulse& impulse : *impulses)
    {
        impulse.amplitude *= correction;
    }
    for (std::size_t tap = 0; tap < WEAK_TAPS; ++tap)
    {
        if (terms.weakPowers[tap] > 0)
        {
            impulses->push_back(
                {terms.weakDelays[tap] * SPEED_OF_LIGHT, {weak.re[tap], weak.im[tap]}});
            impulses->back().id = tap;
        }
    }
}

HybridChannel::Surroundings
HybridChannel::GetSurroundings(const Link& link, const LinkPaths& paths)
{
    return Combine(link, paths, m_diffuse ? m_diffuse->GetQuickly(link) : DiffuseField::Value{});
}

HybridChannel::Surroundings
HybridChannel::Combine(const Link& link, const LinkPaths& paths, const DiffuseField::Value& diffuse)
{
    const ScatteringSettings& settings = m_scatterers->settings;
    const auto getFactor = [&](const Link::End& end) {
        return m_zones.GetFactor(end.position, link.GetWavelength(), settings.r);
    };
    const tracer::Vec3& a = link.upper.position;
    const tracer::Vec3& b = link.lower.position;
    const double gainDb =
        m_correction.GetGainDb({a.x(), a.y(), a.z()}, {b.x(), b.y(), b.z()}, link.frequency) +
        (m_error ? m_error->GetGainDb({a.x(), a.y(), a.z()}, {b.x(), b.y(), b.z()}, link.frequency)
                 : 0);
    const double correction = gainDb == 0 ? 1 : std::pow(10, gainDb / 20);
    const double r =
        settings.useZones ? std::max(getFactor(link.upper), getFactor(link.lower)) : settings.r;
    // The run's arrivals get the mean square delay of an exponential tail: twice its decay's
    // square.
    const double meanSquare = 2 * (tracer::Square(diffuse.decay) +
                                   tracer::Square(DETOUR_SPREAD / SPEED_OF_LIGHT * diffuse.span));
    const bool stretched =
        settings.decayFollowsRooms && diffuse.decay > 0 && m_scatterers->meanSquareDelay > 0;
    const auto modification =
        m_modifiers ? std::make_shared<Modification>(m_modifiers->Find(link, paths, *m_scatterers))
                    : nullptr;
    const double unabsorbed = modification ? modification->diffuseShare : 1;
    return {r,
            correction,
            GetDiffuseGain(link, r, diffuse.gain * unabsorbed) * correction * correction,
            stretched ? std::sqrt(meanSquare / m_scatterers->meanSquareDelay) : 1,
            m_detours->Get(link),
            modification};
}

double
HybridChannel::GetDiffuseGain(const Link& link, double r, double spread)
{
    if (!m_diffuse || r == 0)
    {
        return 0;
    }
    const double crossed = GetCrossing(link);
    double gain = GetDiffuseShare(r) * spread * GetDiffuseCoupling(link);
    if (crossed > LEAST_CROSSING)
    {
        // Clutter near the ends turns a share of the rays that upright antennas would have heard.
        static const tracer::Antenna dipole(tracer::Antenna::DIPOLE, {0, 0, 1});
        const Link upright({link.upper.position, &dipole},
                           {link.lower.position, &dipole},
                           link.frequency,
                           link.time);
        const LinkPaths paths = m_tracer.Find(upright);
        const auto doors =
            m_modifiers ? std::optional(m_modifiers->FindDoors(upright, paths)) : std::nullopt;
        const double envelope =
            SumPaths(upright, paths, doors ? &*doors : nullptr, nullptr).envelope;
        gain += crossed * CROSS_POLAR_RATIO * GetScatteredPower(r, envelope) *
                link.upper.antenna->GetMeanGain() * link.lower.antenna->GetMeanGain();
    }
    return gain;
}

const Motion&
HybridChannel::GetMotion() const
{
    // The Doppler spectrum stands for people who are not there, so it stops when some are.
    static const Motion none{{}, {}, 1, 0};
    if (!IsStill())
    {
        return none;
    }
    return m_exact || !m_scatterers->settings.diffuse ? m_scatterers->wholeMotion
                                                      : m_scatterers->sharedMotion;
}

const Phasors&
HybridChannel::GetRotations(double time)
{
    if (m_rotationTime != time)
    {
        m_sums.rotate(GetMotion(), time, m_rotations);
        m_rotationTime = time;
    }
    return m_rotations;
}

std::complex<double>
HybridChannel::GetChannel(const Link& link)
{
    if (!std::isfinite(link.time)) // the one part that the key leaves out
    {
        CheckLink(link);
    }
    const tracer::Vec3& a = link.upper.position;
    const tracer::Vec3& b = link.lower.position;
    const auto key = MakeKey(link.frequency,
                             a.x(),
                             a.y(),
                             a.z(),
                             link.upper.antenna->GetId(),
                             b.x(),
                             b.y(),
                             b.z(),
                             link.lower.antenna->GetId());
    const auto make = [&](Snapshot& snapshot) -> const Snapshot& {
        CheckLink(link);
        const LinkPaths paths = m_tracer.Find(link);
        TakeSnapshot(link, paths, GetSurroundings(link, paths), snapshot, nullptr);
        return snapshot;
    };
    Snapshot passing;
    const Snapshot& snapshot = IsStill() ? m_snapshots.Get(key, make) : make(passing);
    const auto h = Sum(snapshot, GetRotations(link.time));
    return h * GetCap(h);
}

ImpulseResponse
HybridChannel::GetImpulseResponse(const Link& link)
{
    CheckLink(link);
    Snapshot snapshot;
    std::vector<Impulse> impulses;
    impulses.reserve(128);
    const LinkPaths paths = m_tracer.Find(link);
    TakeSnapshot(link, paths, GetSurroundings(link, paths), snapshot, &impulses);
    const Phasors& rotations = GetRotations(link.time);
    const double cap = GetCap(Sum(snapshot, rotations));

    std::vector<ImpulseResponse::Tap> taps;
    taps.reserve(impulses.size() + WAVE_PAIRS);
    for (const Impulse& impulse : impulses)
    {
        taps.push_back({impulse.length / SPEED_OF_LIGHT, impulse.amplitude * cap});
    }
    ForEachRandomTap(snapshot, rotations, [&](double delay, std::complex<double> amplitude) {
        taps.push_back({delay, amplitude * cap});
    });
    return ImpulseResponse(std::move(taps));
}

bool
HybridChannel::IsInSight(const Link& link)
{
    const auto straight = m_tracer.TraceStraight(link);
    const auto isOpenDoor = [&](const tracer::Interaction& at) {
        return m_modifiers && m_modifiers->IsOpen(at.door, link.time);
    };
    return straight &&
           std::all_of(straight->interactions.begin(), straight->interactions.end(), isOpenDoor);
}

IndoorLinkState
HybridChannel::GetState(const Link& link, const LinkPaths& paths)
{
    Snapshot snapshot;
    std::vector<Impulse> impulses;
    const Surroundings surroundings =
        Combine(link, paths, m_diffuse ? m_diffuse->Get(link) : DiffuseField::Value{});
    TakeSnapshot(link, paths, surroundings, snapshot, &impulses);
    Phasors rotations;
    m_sums.rotate(GetMotion(), link.time, rotations);
    const auto h = Sum(snapshot, rotations);
    const double scattered = snapshot.randomPower * snapshot.shadedShare;
    const double power = snapshot.tracedPower + scattered;

    IndoorLinkState state;
    state.channel = h * GetCap(h);
    state.traced = snapshot.traced * GetCap(snapshot.traced);
    state.meanGain =
        std::min(snapshot.tracedPower * GetNearFaceFactor(m_space, link, paths) + scattered, 1.0);
    state.tracedEnvelope = std::min(snapshot.envelope, 1.0);
    state.scatteringFactor = surroundings.r;
    state.lineOfSight = IsInSight(link);
    if (power == 0)
    {
        return state;
    }
    state.paths = paths.CountPaths();

    // Moments about the first arrival. The random terms count with their mean powers.
    const double stretch = snapshot.stretch;
    std::array<double, 3> moments{scattered,
                                  scattered * stretch * m_scatterers->meanDelay,
                                  scattered * stretch * stretch * m_scatterers->meanSquareDelay};
    const auto add = [&](double delay, double gain) {
        const double late = delay - snapshot.start;
        moments = {moments[0] + gain, moments[1] + gain * late, moments[2] + gain * late * late};
    };
    const RandomTerms terms = GetRandomTerms(link, paths, surroundings);
    for (std::size_t tap = 0; tap < WEAK_TAPS; ++tap)
    {
        add(terms.weakDelays[tap], terms.weakPowers[tap] * snapshot.shadedShare);
        impulses.resize(impulses.size() - (terms.weakPowers[tap] > 0 ? 1 : 0));
    }
    for (const Impulse& impulse : impulses)
    {
        add(impulse.length / SPEED_OF_LIGHT, std::norm(impulse.amplitude));
    }
    const double mean = moments[1] / moments[0];
    state.meanDelay = snapshot.start + mean;
    state.rmsDelaySpread = std::sqrt(std::max(moments[2] / moments[0] - mean * mean, 0.0));
    return state;
}

std::vector<IndoorLinkState>
HybridChannel::GetStates(const std::vector<Link>& links, unsigned threads)
{
    std::for_each(links.begin(), links.end(), CheckLink);
    std::vector<IndoorLinkState> states(links.size());
    threads = m_modifiers ? 1 : threads; // they ask mobility models, which are for one thread
    RunBatches(m_tracer.MakeBatches(links, threads), threads, [&](const Batch& batch) {
        m_tracer.TraceBatch(links, batch, [&](std::size_t index, const LinkPaths& paths) {
            states[index] = GetState(links[index], paths);
        });
    });
    return states;
}

std::vector<IndoorPath>
HybridChannel::GetPaths(const Link& link)
{
    CheckLink(link);
    const LinkPaths paths = m_tracer.Find(link, true);
    const auto modification =
        m_modifiers ? std::optional(m_modifiers->Find(link, paths, *m_scatterers)) : std::nullopt;
    return ReportPaths(link, paths, modification ? &*modification : nullptr, [&](const auto& door) {
        return m_modifiers->GetFactor(door, link.time);
    });
}

void
HybridChannel::TraceAhead(const std::vector<Link>& links, unsigned threads)
{
    std::for_each(links.begin(), links.end(), CheckLink);
    if (!m_exact) // exact traces are not kept
    {
        RunBatches(m_tracer.MakeBatches(links, threads), threads, [&](const Batch& batch) {
            for (const std::size_t index : batch)
            {
                m_tracer.Prepare(links[index], true);
            }
        });
    }
}

} // namespace ns3::indoorchannel
