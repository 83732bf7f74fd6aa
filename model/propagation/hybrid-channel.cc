// SPDX-License-Identifier: GPL-2.0-only

#include "hybrid-channel.h"

#include "../fading/clutter.h"
#include "near-face-mean.h"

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
                             const std::shared_ptr<const Scatterers>& scatterers)
    : m_plan(plan),
      m_exact(settings.IsExact()),
      m_scatterers(scatterers),
      m_wallScattering(FindWallScattering(scatterers->settings)),
      m_space(*plan),
      m_zones(*plan),
      m_correction(*plan),
      m_tracer(plan, GetTracerSettings(settings, m_wallScattering)),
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
    m_snapshots.Clear();
    m_rotationTime.reset();
    return true;
}

void
HybridChannel::Sample(const WavePairs& field, const Link& link, double power, Phasors& shares) const
{
    if (power == 0)
    {
        shares = {};
        return;
    }
    const double scale = m_scatterers->GetPositionScale(link.GetWavelength());
    const auto getProbe = [scale](const Link::End& end) {
        const tracer::Vec3 at = end.position * scale;
        const tracer::Vec3& axis = end.antenna->GetAxis();
        return WaveProbe{{at.x(), at.y(), at.z()}, {axis.x(), axis.y(), axis.z()}};
    };
    m_sums.sampleWaves(field,
                       getProbe(link.upper),
                       getProbe(link.lower),
                       link.frequency,
                       static_cast<float>(std::sqrt(power)),
                       shares);
}

void
HybridChannel::TakeSnapshot(const Link& link,
                            const LocalChannel& paths,
                            const Surroundings& surroundings,
                            Snapshot& snapshot,
                            std::vector<Impulse>* impulses) const
{
    const PathSum coherent = paths.Sum(link, impulses);
    const auto& weak = paths.GetWeakPaths();
    snapshot.traced = coherent.field;
    snapshot.tracedPower = coherent.power + weak.power;
    if (weak.power > 0)
    {
        Phasors shares;
        Sample(m_scatterers->weakPaths, link, weak.power, shares);
        const double distance = (link.upper.position - link.lower.position).norm();
        for (std::size_t delay = 0; delay < weak.lengths.size(); ++delay)
        {
            std::complex<float> sum = 0;
            for (std::size_t i = delay; i < WAVE_PAIRS; i += weak.lengths.size())
            {
                sum += std::complex(shares.re[i], shares.im[i]);
            }
            snapshot.traced += sum;
            if (impulses != nullptr)
            {
                impulses->push_back({std::max<double>(weak.lengths[delay], distance), sum});
            }
        }
    }

    if (surroundings.correction != 1)
    {
        snapshot.traced *= surroundings.correction;
        snapshot.tracedPower *= tracer::Square(surroundings.correction);
        for (std::size_t i = 0; impulses != nullptr && i < impulses->size(); ++i)
        {
            (*impulses)[i].amplitude *= surroundings.correction;
        }
    }
    snapshot.envelope = paths.GetMeanEnvelope(snapshot.tracedPower);
    snapshot.randomPower =
        GetScatteredPower(surroundings.r, snapshot.envelope) + surroundings.diffuseGain;
    Sample(m_scatterers->scattered, link, snapshot.randomPower, snapshot.random);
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
        m_correction.GetGainDb({a.x(), a.y(), a.z()}, {b.x(), b.y(), b.z()}, link.frequency);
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
            stretched ? std::sqrt(meanSquare / m_scatterers->meanSquareDelay) : 1};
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
        const LocalChannel paths = m_tracer.GetLocalChannel(upright);
        const double power = paths.Sum(upright, nullptr).power + paths.GetWeakPaths().power;
        gain += crossed * CROSS_POLAR_RATIO * GetScatteredPower(r, paths.GetMeanEnvelope(power));
    }
    return gain * upper.GetMeanGain() * lower.GetMeanGain();
}

HybridChannel::Tail
HybridChannel::GetTail(const Link& link,
                       const Surroundings& surroundings,
                       const std::vector<Impulse>& impulses)
{
    // Diffuse power needs no traced path, so it does not wait for one.
    double length = (link.upper.position - link.lower.position).norm();
    if (surroundings.diffuseGain == 0 && !impulses.empty())
    {
        const auto isShorter = [](const Impulse& a, const Impulse& b) {
            return a.length < b.length;
        };
        length = std::min_element(impulses.begin(), impulses.end(), isShorter)->length;
    }
    return {length, surroundings.stretch};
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
        TakeSnapshot(link, m_tracer.GetLocalChannel(link), GetSurroundings(link), missing, nullptr);
    });
    const auto h = snapshot.traced + m_sums.dot(snapshot.random, GetRotations(link.time));
    return h * GetCap(h);
}

ImpulseResponse
HybridChannel::GetImpulseResponse(const Link& link)
{
    CheckLink(link);
    Snapshot snapshot;
    std::vector<Impulse> impulses;
    impulses.reserve(128);
    const Surroundings surroundings = GetSurroundings(link);
    TakeSnapshot(link, m_tracer.GetLocalChannel(link), surroundings, snapshot, &impulses);
    const Phasors& rotations = GetRotations(link.time);
    const double cap = GetCap(snapshot.traced + m_sums.dot(snapshot.random, rotations));

    std::vector<ImpulseResponse::Tap> taps;
    taps.reserve(impulses.size() + WAVE_PAIRS);
    for (const Impulse& impulse : impulses)
    {
        taps.push_back({impulse.length / SPEED_OF_LIGHT, impulse.amplitude * cap});
    }
    if (snapshot.randomPower > 0)
    {
        const Tail tail = GetTail(link, surroundings, impulses);
        const auto& delays = m_scatterers->scattered.delay;
        for (std::size_t i = 0; i < WAVE_PAIRS; ++i)
        {
            if (i == 0 || delays[i] != delays[i - 1])
            {
                taps.push_back({tail.GetDelay(delays[i]), 0});
            }
            taps.back().amplitude +=
                std::complex<double>(snapshot.random.re[i], snapshot.random.im[i]) *
                std::complex<double>(rotations.re[i], rotations.im[i]) * cap;
        }
    }
    return ImpulseResponse(std::move(taps));
}

IndoorLinkState
HybridChannel::GetState(const Link& link, const LocalChannel& paths)
{
    Snapshot snapshot;
    std::vector<Impulse> impulses;
    const Surroundings surroundings =
        Combine(link, m_diffuse ? m_diffuse->Get(link) : DiffuseField::Value{});
    TakeSnapshot(link, paths, surroundings, snapshot, &impulses);
    Phasors rotations;
    m_sums.rotate(GetMotion(), link.time, rotations);
    const auto h = snapshot.traced + m_sums.dot(snapshot.random, rotations);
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
    state.paths = paths.GetPathCount();

    // Moments about the first arrival. The random terms count with their mean powers.
    const Tail tail = GetTail(link, surroundings, impulses);
    const double first = tail.length;
    const auto& weak = paths.GetWeakPaths();
    impulses.resize(impulses.size() - (weak.power > 0 ? weak.lengths.size() : 0));
    const double weakPower = weak.power * tracer::Square(surroundings.correction);
    double mean = weakPower * (weak.meanLength - first) +
                  scattered * m_scatterers->meanDelay * tail.stretch * SPEED_OF_LIGHT;
    double meanSquare =
        weakPower * (weak.meanSquareLength - 2 * first * weak.meanLength + first * first) +
        scattered * m_scatterers->meanSquareDelay * tracer::Square(tail.stretch * SPEED_OF_LIGHT);
    for (const auto& [length, amplitude] : impulses)
    {
        mean += std::norm(amplitude) * (length - first);
        meanSquare += std::norm(amplitude) * tracer::Square(length - first);
    }
    state.meanDelay = (first + mean / power) / SPEED_OF_LIGHT;
    state.rmsDelaySpread =
        std::sqrt(std::max(meanSquare / power - tracer::Square(mean / power), 0.0)) /
        SPEED_OF_LIGHT;
    return state;
}

std::vector<IndoorLinkState>
HybridChannel::GetStates(const std::vector<Link>& links, unsigned threads)
{
    std::for_each(links.begin(), links.end(), CheckLink);
    std::vector<IndoorLinkState> states(links.size());
    RunBatches(m_tracer.MakeBatches(links, threads), threads, [&](const Batch& batch) {
        m_tracer.TraceBatch(links, batch, [&](std::size_t index, const LocalChannel& paths) {
            states[index] = GetState(links[index], paths);
        });
    });
    return states;
}

void
HybridChannel::TraceAhead(const std::vector<Link>& links, unsigned threads)
{
    std::for_each(links.begin(), links.end(), CheckLink);
    if (!m_exact) // exact traces are not kept
    {
        RunBatches(m_tracer.MakeBatches(links, threads), threads, [&](const Batch& batch) {
            m_tracer.TraceBatch(links, batch, [](std::size_t, const LocalChannel&) {});
        });
    }
}

} // namespace ns3::indoorchannel
