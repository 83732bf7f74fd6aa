// SPDX-License-Identifier: GPL-2.0-only

#include "array-channel.h"

#include "../support/indoor-channel-error.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

namespace ns3::indoorchannel
{
namespace
{

constexpr double FARTHEST_MOVE = 0.5;   // m
constexpr double WIDEST_OFFSET = 1e12;  // Hz
constexpr double MOST_VALUES = 1 << 28; // 2 GiB
constexpr std::size_t RECENT_KEYS = 1U << 17U;

/// \return the antenna, at the place whose paths it takes
Link::End
GetAnchor(const Array& array, const Link::End& element)
{
    const tracer::Vec3& first = array[0].position;
    const bool near = (element.position - first).squaredNorm() <= FARTHEST_MOVE * FARTHEST_MOVE;
    return {near ? first : element.position, element.antenna};
}

bool
Precedes(const Link::End& a, const Link::End& b)
{
    return a.GetRank() < b.GetRank();
}

} // namespace

void
CheckMatrixShape(std::size_t txAntennas, std::size_t rxAntennas, const ToneGrid& grid)
{
    if (txAntennas == 0 || rxAntennas == 0)
    {
        throw IndoorChannelError("a channel matrix needs at least one antenna at each end");
    }
    const auto tones = static_cast<double>(grid.tones);
    if (grid.tones == 0 || tones * static_cast<double>(txAntennas * rxAntennas) > MOST_VALUES)
    {
        throw IndoorChannelError("a channel matrix cannot have " + std::to_string(grid.tones) +
                                 " tones: it needs at least one, and holds at most 2^28 values");
    }
    if (!(std::abs(grid.firstOffset) + std::abs(grid.step) * (tones - 1) <= WIDEST_OFFSET))
    {
        throw IndoorChannelError("a channel matrix's tones must lie within 1 THz of the carrier; "
                                 "give the first one's offset and the step in hertz");
    }
}

CacheKey<6>
ArrayChannel::Query::GetKey() const
{
    // Each array is known by a fingerprint, as each antenna is.
    const auto fingerprint = [](const Array& array) {
        uint64_t hash = 0;
        for (const auto& [at, antenna] : array)
        {
            for (const uint64_t word : MakeKey(at.x(), at.y(), at.z(), antenna->GetId()))
            {
                hash = KeyHash()(MakeKey(hash + 1, word));
            }
        }
        return hash;
    };
    return MakeKey(fingerprint(first),
                   fingerprint(second),
                   frequency,
                   grid.firstOffset,
                   grid.step,
                   static_cast<uint64_t>(grid.tones));
}

ArrayChannel::ArrayChannel(std::size_t budget)
    : m_budget(budget),
      m_seen(RECENT_KEYS)
{
    Forget();
}

const ArrayChannel::SharedPaths&
ArrayChannel::FindSharedPaths(HybridChannel& channel, const Link& link)
{
    for (const SharedPaths& set : m_shared)
    {
        if (set.link.upper.GetRank() == link.upper.GetRank() &&
            set.link.lower.GetRank() == link.lower.GetRank())
        {
            return set;
        }
    }
    CheckLink(link);
    LinkPaths paths = channel.GetTracer().Find(link);
    auto surroundings = channel.GetSurroundings(link, paths);
    m_shared.push_back({link, std::move(paths), std::move(surroundings)});
    return m_shared.back();
}

Link
ArrayChannel::TakeSnapshot(HybridChannel& channel,
                           const Query& query,
                           const Link::End& a,
                           const Link::End& b,
                           HybridChannel::Snapshot& snapshot)
{
    Link link(GetAnchor(query.first, a), GetAnchor(query.second, b), query.frequency, query.time);
    const SharedPaths& set = FindSharedPaths(channel, link);
    // The ends keep the parts that they had in the trace, whichever is now the higher.
    link.upper = link.senderIsUpper ? a : b;
    link.lower = link.senderIsUpper ? b : a;
    m_impulses.clear();
    channel.TakeSnapshot(link, set.paths, set.surroundings, snapshot, &m_impulses);
    return link;
}

void
ArrayChannel::Prepare(HybridChannel& channel, const Query& query, StaticTerms& terms)
{
    const std::size_t blocks = query.grid.CountBlocks();
    terms.pairs.resize(query.first.size() * query.second.size());
    terms.traced.assign(terms.pairs.size() * blocks, {});
    m_shared.clear();
    std::size_t index = 0;
    for (const Link::End& a : query.first)
    {
        for (const Link::End& b : query.second)
        {
            TakeSnapshot(channel, query, a, b, terms.pairs[index]);
            for (const Impulse& impulse : m_impulses)
            {
                m_taps.Add(impulse.length * (1 / tracer::SPEED_OF_LIGHT),
                           std::complex<float>(impulse.amplitude));
            }
            m_taps.MoveInto(query.grid, &terms.traced[index++ * blocks]);
        }
    }
}

std::vector<std::complex<float>>
ArrayChannel::GetMatrix(HybridChannel& channel, const ArrayLink& link, const ToneGrid& grid)
{
    if (!std::isfinite(link.time)) // the one part that the key leaves out
    {
        CheckLink({link.tx[0], link.rx[0], link.frequency, link.time});
    }
    const bool txFirst = std::lexicographical_compare(link.tx.begin(),
                                                      link.tx.end(),
                                                      link.rx.begin(),
                                                      link.rx.end(),
                                                      Precedes);
    const Query query{txFirst ? link.tx : link.rx,
                      txFirst ? link.rx : link.tx,
                      link.frequency,
                      link.time,
                      grid};
    std::shared_ptr<const StaticTerms> kept;
    const auto key = query.GetKey();
    if (channel.IsStill() && m_seen.Note(KeyHash()(key)))
    {
        kept = m_cache->Get(key, [&] {
            StaticTerms made;
            Prepare(channel, query, made);
            return made;
        });
    }
    else
    {
        Prepare(channel, query, m_fresh);
        if (channel.IsStill() && m_shared[0].paths.IsLasting())
        {
            m_cache->Get(key, [this] { return m_fresh; });
        }
    }
    const StaticTerms& terms = kept ? *kept : m_fresh;

    const Phasors& rotations = channel.GetRotations(link.time);
    const std::size_t blocks = grid.CountBlocks();
    // Whole blocks are written, so each pair runs over into the next one's place.
    std::vector<std::complex<float>> values(terms.pairs.size() * grid.tones + LANES);
    auto* next = values.data();
    for (std::size_t rx = 0; rx < link.rx.size(); ++rx)
    {
        for (std::size_t tx = 0; tx < link.tx.size(); ++tx, next += grid.tones)
        {
            const std::size_t index = txFirst ? tx * link.rx.size() + rx : rx * link.tx.size() + tx;
            const ToneBlock* traced = &terms.traced[index * blocks];
            m_response.assign(traced, traced + blocks);
            const HybridChannel::Snapshot& pair = terms.pairs[index];
            channel.ForEachRandomTap(
                pair,
                rotations,
                [this](double delay, std::complex<float> tap) { m_taps.Add(delay, tap); });
            m_taps.MoveInto(grid, m_response.data());
            const auto cap =
                static_cast<float>(HybridChannel::GetCap(channel.Sum(pair, rotations)));
            for (std::size_t i = 0; i < blocks; ++i)
            {
                const ToneBlock block = m_response[i];
                for (std::size_t lane = 0; lane < LANES; ++lane)
                {
                    next[i * LANES + lane] = {block.re[lane] * cap, block.im[lane] * cap};
                }
            }
        }
    }
    values.resize(terms.pairs.size() * grid.tones);
    return values;
}

std::vector<Cluster>
ArrayChannel::GetClusters(HybridChannel& channel, const ArrayLink& link)
{
    const ToneGrid carrier{0, 0, 1};
    const Query query{link.tx, link.rx, link.frequency, link.time, carrier};
    std::vector<Cluster> clusters;
    std::map<uint32_t, std::size_t> places; // by identity
    m_shared.clear();
    const std::size_t pairs = link.rx.size() * link.tx.size();
    for (std::size_t pair = 0; pair < pairs; ++pair)
    {
        HybridChannel::Snapshot snapshot;
        const Link ends = TakeSnapshot(channel,
                                       query,
                                       link.tx[pair % link.tx.size()],
                                       link.rx[pair / link.tx.size()],
                                       snapshot);
        const Phasors& rotations = channel.GetRotations(link.time);
        uint32_t id = WEAK_TAPS;
        channel.ForEachRandomTap(snapshot, rotations, [&](double delay, std::complex<double> tap) {
            m_impulses.push_back({delay * tracer::SPEED_OF_LIGHT, tap});
            m_impulses.back().id = id++;
        });
        const double cap = HybridChannel::GetCap(channel.Sum(snapshot, rotations));
        for (const Impulse& impulse : m_impulses)
        {
            const auto [place, isNew] = places.try_emplace(impulse.id, clusters.size());
            if (isNew)
            {
                const auto [fromUpper, atLower] = LinkPaths::GetDirections(ends, impulse);
                const tracer::Vec3 out = (ends.senderIsUpper ? fromUpper : -atLower).normalized();
                const tracer::Vec3 back = (ends.senderIsUpper ? -atLower : fromUpper).normalized();
                clusters.push_back({impulse.length / tracer::SPEED_OF_LIGHT,
                                    {out.x(), out.y(), out.z()},
                                    {back.x(), back.y(), back.z()},
                                    0,
                                    std::vector<std::complex<double>>(pairs)});
            }
            clusters[place->second].amplitudes[pair] += impulse.amplitude * cap;
            clusters[place->second].power += std::norm(impulse.amplitude * cap);
        }
    }
    return clusters;
}

} // namespace ns3::indoorchannel
