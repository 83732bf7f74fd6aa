// SPDX-License-Identifier: GPL-2.0-only

#include "hybrid-channel.h"

#include "../fading/clutter.h"
#include "../fading/reference-frequency.h"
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

TraceSettings
GetTracerSettings(TraceSettings settings, double wallScattering)
{
    settings.budget = settings.budget / 4 * 3;
    settings.wallPassage = 1 - wallScattering;
    // The diffuse field covers the weak paths, so up to 3 dB more of them may be sampled.
    settings.limits.sampling *= std::min(1 + 2 * wallScattering, 2.0);
    return settings;
}

} // namespace

HybridChannel::HybridChannel(const std::shared_ptr<const FloorPlan>& plan,
                             const TraceSettings& settings,
                             const std::shared_ptr<const Scatterers>& scatterers,
                             bool drawsPlanError)
    : m_plan(plan),
      m_exact(settings.IsExact()),
      m_scatterers(scatterers),
      m_wallScattering(FindWallScattering(scatterers->settings)),
      m_space(*plan),
      m_zones(*plan),
      m_correction(*plan),
      m_error(drawsPlanError ? std::make_unique<PlanError>(*plan, scatterers->seed) : nullptr),
      m_tracer(plan, GetTracerSettings(settings, m_wallScattering)),
      m_detours(plan, settings.budget / 32),
      m_snapshots(settings.budget / 16)
{
    if (m_wallScattering > 0)
    {
        m_diffuse.emplace(plan, m_wallScattering, settings.budget / 8);
    }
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
                              const WeakPaths& weak,
                              const Surroundings& surroundings) const
{
    const tracer::Vec3 span = link.upper.position - link.lower.position;
    const double straight = span.norm();
    const double shortest = surroundings.detour == 0
                                ? straight
                                : std::hypot(span.head<2>().norm() + surroundings.detour, span.z());
    const auto correction = static_cast<float>(tracer::Square(surroundings.correction));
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
    const LinkPaths::Sums coherent = paths.Sum(link, impulses);
    const double correction = surroundings.correction;
    snapshot.tracedPower = (coherent.power + paths.GetWeak().GetPower()) * correction * correction;
    snapshot.envelope = coherent.envelopeRatio * std::sqrt(snapshot.tracedPower);
    snapshot.randomPower =
        GetScatteredPower(surroundings.r, snapshot.envelope) + surroundings.diffuseGain;

    const double reference = GetReferenceFrequency(link.frequency);
    const double scale = m_scatterers->GetPositionScale(SPEED_OF_LIGHT / reference);
    const auto getProbe = [scale](const Link::End& end) {
        const tracer::Vec3 at = end.position * scale;
        const tracer::Vec3& axis = end.antenna->GetAxis();
        return WaveProbe{{at.x(), at.y(), at.z()}, {axis.x(), axis.y(), axis.z()}};
    };
    const WavePairs& waves = m_scatterers->scattered;
    m_sums.sampleWaves(waves,
                       getProbe(link.upper),
                       getProbe(link.lower),
                       reference,
                       1,
                       snapshot.random);
    RandomTerms terms = GetRandomTerms(link, paths.GetWeak(), surroundings);
    terms.offset = link.frequency - reference;
    terms.amplitude = static_cast<float>(std::sqrt(snapshot.randomPower));
    WeakTaps weak;
    snapshot.traced =
        coherent.field * correction + m_sums.shapeWaves(waves, terms, snapshot.random, weak);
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
        }
    }
}

HybridChannel::Surroundings
HybridChannel::GetSurroundings(const Link& link)
{
    return Combine(link, m_diffuse ? m_diffuse->GetQuickly(link) : DiffuseField::Value{});
}

HybridChannel::Surroundings
HybridChannel::Combine(const Link& link, const DiffuseField::Value& diffuse)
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
    return {r,
            correction,
            GetDiffuseGain(link, r, diffuse.gain) * correction * correction,
            stretched ? std::sqrt(meanSquare / m_scatterers->meanSquareDelay) : 1,
            m_detours.Get(link)};
}

double
HybridChannel::GetDiffuseGain(const Link& link, double r, double spread)
{
    if (!m_diffuse || r == 0)
    {
        return 0;
    }
    const tracer::Antenna& upper = *link.upper.antenna;
    const tracer::Antenna& lower = *link.lower.antenna;
    const double a = tracer::Square(upper.GetAxis().z());
    const double b = tracer::Square(lower.GetAxis().z());
    const double crossed =
        a * (1 - b) + (1 - a) * b; // vertical at one end, horizontal at the other
    double gain = GetDiffuseShare(r) * spread * (1 - crossed + crossed * CROSS_POLAR_RATIO);
    if (crossed > LEAST_CROSSING)
    {
        // Clutter near the ends turns a share of the rays that upright antennas would have heard.
        static const tracer::Antenna dipole(tracer::Antenna::DIPOLE, {0, 0, 1});
        const Link upright({link.upper.position, &dipole},
                           {link.lower.position, &dipole},
                           link.frequency,
                           0);
        const LinkPaths paths = m_tracer.Find(upright);
        const LinkPaths::Sums sums = paths.Sum(upright, nullptr);
        const double envelope =
            sums.envelopeRatio * std::sqrt(sums.power + paths.GetWeak().GetPower());
        gain += crossed * CROSS_POLAR_RATIO * GetScatteredPower(r, envelope);
    }
    return gain * upper.GetMeanGain() * lower.GetMeanGain();
}

const Motion&
HybridChannel::GetMotion() const
{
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
    const Snapshot& snapshot = m_snapshots.Get(key, [&](Snapshot& missing) {
        CheckLink(link);
        TakeSnapshot(link, m_tracer.Find(link), GetSurroundings(link), missing, nullptr);
    });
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
    TakeSnapshot(link, m_tracer.Find(link), GetSurroundings(link), snapshot, &impulses);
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

IndoorLinkState
HybridChannel::GetState(const Link& link, const LinkPaths& paths)
{
    Snapshot snapshot;
    std::vector<Impulse> impulses;
    const Surroundings surroundings =
        Combine(link, m_diffuse ? m_diffuse->Get(link) : DiffuseField::Value{});
    TakeSnapshot(link, paths, surroundings, snapshot, &impulses);
    Phasors rotations;
    m_sums.rotate(GetMotion(), link.time, rotations);
    const auto h = Sum(snapshot, rotations);
    const double scattered = snapshot.randomPower;
    const double power = snapshot.tracedPower + scattered;

    IndoorLinkState state;
    state.channel = h * GetCap(h);
    state.traced = snapshot.traced * GetCap(snapshot.traced);
    state.meanGain =
        std::min(snapshot.tracedPower * GetNearFaceFactor(m_space, link, paths) + scattered, 1.0);
    state.tracedEnvelope = std::min(snapshot.envelope, 1.0);
    state.scatteringFactor = surroundings.r;
    state.lineOfSight = m_tracer.IsInSight(link);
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
    const RandomTerms terms = GetRandomTerms(link, paths.GetWeak(), surroundings);
    for (std::size_t tap = 0; tap < WEAK_TAPS; ++tap)
    {
        add(terms.weakDelays[tap], terms.weakPowers[tap]);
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
    return ReportPaths(link, m_tracer.Find(link, true));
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
