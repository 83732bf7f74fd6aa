// SPDX-License-Identifier: GPL-2.0-only

#include "path-set.h"

#include "../cache/cache-key.h"
#include "../support/taper.h"

#include <functional>
#include <numeric>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Path;
using tracer::Vec2;
using tracer::Vec3;

// The steps grow, as the paths thin out, and are uneven so that no response repeats in frequency.
constexpr PerWeakTap<double> EXCESS_LENGTHS{0.2,
                                            1.1,
                                            2.3,
                                            3.9,
                                            6.1,
                                            8.9,
                                            12.7,
                                            17.9,
                                            24.7,
                                            33.7,
                                            46.3,
                                            64.1,
                                            91,
                                            134,
                                            209,
                                            347};

Triple
GetStep(const Vec3& from, const Vec3& to)
{
    return {to.x() - from.x(), to.y() - from.y(), to.z() - from.z()};
}

/// \return the factor that a path's length adds to its amplitude
std::complex<float>
GetPhase(const Path& path, double wavelength)
{
    const double cycles = path.length / wavelength;
    // Adding and taking away 1.5 * 2^52 rounds to a whole number.
    return std::polar(1.0F,
                      static_cast<float>(2 * M_PI * (((cycles + 0x1.8p52) - 0x1.8p52) - cycles)));
}

/// \return from 0 to 1, how much of a boundary's change holds after the ends have made these steps
float
GetPassage(const tracer::ShadowBoundary& boundary, const Vec2& sourceStep, const Vec2& receiverStep)
{
    constexpr double WIDTH = 0.02; // m; far less than a Fresnel zone, and enough to make no jump
    const double moved =
        boundary.perSourceStep.dot(sourceStep) + boundary.perReceiverStep.dot(receiverStep);
    const double start = std::max(std::abs(boundary.offset) - WIDTH / 2, 0.0);
    const double beyond = (boundary.offset < 0 ? -moved : moved) - start;
    return static_cast<float>(SmoothStep(beyond * (1 / WIDTH)));
}

/// \return what takes a step of the source, in the plan view, to the step of its image
Eigen::Matrix2d
GetUnfolding(const Path& path)
{
    const Vec2& from = path.departure.plan;
    const Vec2& to = path.arrival.plan;
    return to * from.transpose() +
           (path.mirrored ? -1.0 : 1.0) * tracer::Left(to) * tracer::Left(from).transpose();
}

void
AddCourse(const Trace& trace, std::size_t index, PathSet::Course& course)
{
    using tracer::Interaction;
    Vec3 last = trace.source;
    double distance = 0;
    const auto add = [&](const Vec3& point, bool turns) {
        distance += (point - last).norm();
        last = point;
        course.vertices.push_back(
            {point.head<2>(), static_cast<float>(point.z()), static_cast<float>(distance), turns});
        course.low = course.low.cwiseMin(point.head<2>());
        course.high = course.high.cwiseMax(point.head<2>());
    };
    add(trace.source, true);
    for (const Interaction& at : trace.list.interactions[index])
    {
        if (at.kind != Interaction::WALL_TRANSMISSION && at.kind != Interaction::SLAB_TRANSMISSION)
        {
            add(at.position, at.kind != Interaction::SLAB_REFLECTION);
        }
        if (at.door.leaf >= 0)
        {
            course.doors.emplace_back(course.firsts.size() - 1, at.door);
        }
    }
    add(trace.receiver, true);
    float amplitude = std::abs(trace.list.paths[index].amplitude);
    for (const tracer::ShadowBoundary& boundary : trace.list.boundaries)
    {
        if (boundary.path == index)
        {
            amplitude = amplitude * std::max(std::abs(1.0F + boundary.factor), 1.0F) +
                        std::abs(boundary.change);
        }
    }
    course.powers.push_back(amplitude * amplitude);
    course.longest = std::max(course.longest, static_cast<float>(distance));
    course.firsts.push_back(course.vertices.size());
}

/// \return whether the path meets a door, in which case the course now has it
bool
AddWeakDoorPath(const Trace& trace, std::size_t index, double excessLength, PathSet::Course& course)
{
    PathSet::WeakDoorPath path{excessLength, trace.list.paths[index].GetPower(), {}};
    for (const tracer::Interaction& at : trace.list.interactions[index])
    {
        if (at.door.leaf >= 0)
        {
            path.doors.push_back(at.door);
        }
    }
    if (path.doors.empty())
    {
        return false;
    }
    course.weakPaths.push_back(std::move(path));
    return true;
}

/// \return the trace with the coherent paths first, and without the shortlisted ones
Trace
Reorder(Trace trace, const std::vector<bool>& coherent)
{
    tracer::PathList all = std::move(trace.list);
    trace.list = {};
    trace.list.recording = true;
    for (const bool wanted : {true, false})
    {
        for (std::size_t i = 0; i < all.paths.size(); ++i)
        {
            if (coherent[i] == wanted && !all.paths[i].shortlisted)
            {
                trace.list.paths.push_back(all.paths[i]);
                trace.list.interactions.push_back(std::move(all.interactions[i]));
            }
        }
    }
    return trace;
}

} // namespace

const PerWeakTap<double>&
WeakPaths::GetExcessLengths()
{
    return EXCESS_LENGTHS;
}

void
WeakPaths::Add(double excessLength, double power)
{
    std::size_t late = 1;
    for (std::size_t tap = 1; tap + 1 < WEAK_TAPS; ++tap)
    {
        late += EXCESS_LENGTHS[tap] < excessLength ? 1 : 0;
    }
    const double share = std::clamp((excessLength - EXCESS_LENGTHS[late - 1]) /
                                        (EXCESS_LENGTHS[late] - EXCESS_LENGTHS[late - 1]),
                                    0.0,
                                    1.0);
    powers[late - 1] += static_cast<float>((1 - share) * power);
    powers[late] += static_cast<float>(share * power);
}

double
WeakPaths::GetPower() const
{
    return std::accumulate(powers.begin(), powers.end(), 0.0);
}

std::vector<bool>
PathSet::ChooseCoherent(const tracer::PathList& list, std::size_t most)
{
    std::vector<std::pair<float, uint32_t>> ranks;
    ranks.reserve(list.paths.size());
    for (std::size_t i = 0; i < list.paths.size(); ++i)
    {
        // A path that stands for others too has no phase that is right for them.
        if (const Path& path = list.paths[i]; path.weight == 1 && !path.shortlisted)
        {
            ranks.emplace_back(-std::norm(path.amplitude), i);
        }
    }
    const auto end = ranks.begin() + static_cast<std::ptrdiff_t>(std::min(most, ranks.size()));
    std::nth_element(ranks.begin(), end, ranks.end());
    std::vector<bool> chosen(list.paths.size());
    std::for_each(ranks.begin(), end, [&](const auto& rank) { chosen[rank.second] = true; });
    return chosen;
}

uint32_t
PathSet::Identify(const Trace& trace, const Path& path)
{
    if (path.edge >= 0)
    {
        return static_cast<uint32_t>(KeyHash()(MakeKey(path.edge + 1)));
    }
    // A path's mirrors are known by where they put the image of a fixed point, to the millimetre.
    // Two ways into a right-angled corner are then one path, as each takes over from the other.
    const Vec3 offset = Vec3(M_LN2, M_SQRT2, M_PI) - trace.source;
    const Vec3 image = trace.receiver - path.length * path.arrival.Forward();
    const Vec2 plan = image.head<2>() + GetUnfolding(path) * offset.head<2>();
    const bool flipped = path.departure.sinElevation * path.arrival.sinElevation < 0;
    const double z = image.z() + (flipped ? -offset.z() : offset.z());
    const auto round = [](double metres) { return (metres * 1000 + 0x1.8p52) - 0x1.8p52; };
    return static_cast<uint32_t>(KeyHash()(MakeKey(round(plan.x()), round(plan.y()), round(z))));
}

PathSet::PathSet(Trace trace, const std::vector<bool>& coherent)
    : m_source(trace.source),
      m_receiver(trace.receiver),
      m_wavelength(trace.wavelength)
{
    const auto count = static_cast<std::size_t>(std::count(coherent.begin(), coherent.end(), true));
    m_boundaries = trace.list.boundaries;
    for (tracer::ShadowBoundary& boundary : m_boundaries)
    {
        const auto path = trace.list.paths.begin() + static_cast<std::ptrdiff_t>(boundary.path);
        boundary.change *= GetPhase(*path, m_wavelength);
        boundary.path -=
            std::count_if(trace.list.paths.begin(), path, std::mem_fn(&Path::shortlisted));
    }
    m_blocks.reserve((count + LANES - 1) / LANES);
    m_amplitudes.reserve(m_blocks.capacity());
    m_ids.reserve(count);
    const double distance = (m_receiver - m_source).norm();
    const auto course = trace.list.recording ? std::make_shared<Course>() : nullptr;
    if (course)
    {
        course->firsts = {0};
        course->low = course->high = m_source.head<2>();
    }
    for (std::size_t i = 0; i < coherent.size(); ++i)
    {
        const Path& path = trace.list.paths[i];
        if (path.shortlisted)
        {
            continue;
        }
        m_power += path.GetPower();
        if (coherent[i])
        {
            Add(trace, path);
            if (course)
            {
                AddCourse(trace, i, *course);
            }
            continue;
        }
        ++m_weakCount;
        if (!course || !AddWeakDoorPath(trace, i, path.length - distance, *course))
        {
            m_weak.Add(path.length - distance, path.GetPower());
        }
    }
    m_course = course;
    if (trace.reported)
    {
        m_record = std::make_shared<Trace>(Reorder(std::move(trace), coherent));
    }
}

void
PathSet::Add(const Trace& trace, const Path& path)
{
    const std::size_t lane = m_ids.size() % LANES;
    m_ids.push_back(Identify(trace, path));
    if (lane == 0)
    {
        m_blocks.emplace_back().length.fill(1);
        m_amplitudes.emplace_back();
    }
    PathBlock& block = m_blocks.back();
    const auto set = [lane](Lanes& lanes, double value) {
        lanes[lane] = static_cast<float>(value);
    };
    const auto amplitude = path.amplitude * std::sqrt(path.weight) * GetPhase(path, m_wavelength);
    set(m_amplitudes.back().re, amplitude.real());
    set(m_amplitudes.back().im, amplitude.imag());
    set(block.length, path.length);
    const Vec3 departure = path.departure.Forward();
    const Vec3 arrival = path.arrival.Forward();
    for (int axis = 0; axis < 3; ++axis)
    {
        set(block.departure[axis], departure[axis]);
        set(block.arrival[axis], arrival[axis]);
    }
    const Eigen::Matrix2d unfolding = GetUnfolding(path);
    for (int i = 0; i < 4; ++i)
    {
        set(block.unfolding[i], unfolding(i / 2, i % 2));
    }
}

PathSum
PathSet::Move(const Vec3& source, const Vec3& receiver, Moved& moved) const
{
    moved.resize(m_blocks.size(), boost::container::default_init);
    boost::container::small_vector<AmplitudeBlock, 16> changed; // a copy, past any boundary
    double dip = 0; // what a mean of two amplitudes has less than the mean of their powers
    for (const tracer::ShadowBoundary& boundary : m_boundaries)
    {
        if (const float passage = GetPassage(boundary,
                                             (source - m_source).head<2>(),
                                             (receiver - m_receiver).head<2>());
            passage > 0)
        {
            if (changed.empty())
            {
                changed.assign(m_amplitudes.begin(), m_amplitudes.end());
            }
            AmplitudeBlock& block = changed[boundary.path / LANES];
            float& re = block.re[boundary.path % LANES];
            float& im = block.im[boundary.path % LANES];
            const auto change = boundary.change + boundary.factor * std::complex(re, im);
            re += passage * change.real();
            im += passage * change.imag();
            dip += passage * (1 - passage) * std::norm(change);
        }
    }
    const PathSum sum =
        GetPhaseSums().movePaths(m_blocks.data(),
                                 changed.empty() ? m_amplitudes.data() : changed.data(),
                                 m_blocks.size(),
                                 GetStep(m_source, source),
                                 GetStep(m_receiver, receiver),
                                 m_wavelength,
                                 moved.data());
    return {sum.field, sum.power + dip};
}

void
PathSet::List(const Moved& moved, float weight, bool reversed, std::vector<Impulse>& impulses) const
{
    for (uint32_t i = 0; i < m_ids.size(); ++i)
    {
        const MovedBlock& block = moved[i / LANES];
        if (block.re[i % LANES] == 0 && block.im[i % LANES] == 0)
        {
            continue; // it is on the dark side of a boundary
        }
        Impulse& impulse = impulses.emplace_back();
        impulse.length = block.length[i % LANES];
        impulse.amplitude = {block.re[i % LANES], block.im[i % LANES]};
        impulse.weight = weight;
        impulse.reversed = reversed;
        impulse.id = m_ids[i];
        impulse.index = i;
        impulse.set = this;
    }
}

Directions
PathSet::GetDirections(std::size_t index) const
{
    const auto get = [lane = index % LANES](const std::array<Lanes, 3>& axes) {
        return Vec3(axes[0][lane], axes[1][lane], axes[2][lane]);
    };
    const PathBlock& block = m_blocks[index / LANES];
    return {get(block.departure), get(block.arrival)};
}

const PathSet::Course&
PathSet::GetCourse() const
{
    INDOOR_INVARIANT(m_course != nullptr);
    return *m_course;
}

std::size_t
PathSet::GetBytes() const
{
    const std::size_t course = m_course
                                   ? m_course->vertices.capacity() * sizeof(Vertex) +
                                         m_course->doors.capacity() * sizeof(m_course->doors[0]) +
                                         m_course->weakPaths.capacity() * sizeof(WeakDoorPath)
                                   : 0;
    return m_blocks.capacity() * (sizeof(PathBlock) + sizeof(AmplitudeBlock)) +
           m_ids.capacity() * sizeof(uint32_t) +
           m_boundaries.capacity() * sizeof(tracer::ShadowBoundary) + course;
}

} // namespace ns3::indoorchannel
