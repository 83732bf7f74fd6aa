// SPDX-License-Identifier: GPL-2.0-only

#include "array-channel.h"

#include "../support/indoor-channel-error.h"

#include <algorithm>
#include <cmath>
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
    : m_budget(budget)
{
}

bool
ArrayChannel::IsRepeated(const CacheKey<6>& key)
{
    m_recent.resize(RECENT_KEYS);
    const uint64_t hash = KeyHash()(key);
    const auto tag = static_cast<uint32_t>(hash >> 32U);
    // Each key has two places, so that two which meet do not keep each other out.
    uint32_t& newer = m_recent[hash % (RECENT_KEYS / 2) * 2];
    uint32_t& older = m_recent[hash % (RECENT_KEYS / 2) * 2 + 1];
    if (newer == tag || older == tag)
    {
        return true;
    }
    older = newer;
    newer = tag;
    return false;
}

const ArrayChannel::PathSet&
ArrayChannel::FindPathSet(HybridChannel& channel, const Link& link)
{
    for (const PathSet& set : m_pathSets)
    {
        if (set.link.upper.GetRank() == link.upper.GetRank() &&
            set.link.lower.GetRank() == link.lower.GetRank())
        {
            return set;
        }
    }
    CheckLink(link);
    m_pathSets.push_back(
        {link, channel.GetTracer().GetLocalChannel(link), channel.GetSurroundings(link)});
    return m_pathSets.back();
}

void
ArrayChannel::Prepare(HybridChannel& channel, const Query& query, StaticTerms& terms)
{
    const std::size_t blocks = query.grid.CountBlocks();
    terms.pairs.resize(query.first.size() * query.second.size());
    terms.traced.assign(terms.pairs.size() * blocks, {});
    m_pathSets.clear();
    HybridChannel::Snapshot snapshot;
    std::size_t index = 0;
    for (const Link::End& a : query.first)
    {
        for (const Link::End& b : query.second)
        {
            Link link(GetAnchor(query.first, a), GetAnchor(query.second, b), query.frequency, 0);
            const PathSet& set = FindPathSet(channel, link);
            // The ends keep the parts that they had in the trace, whichever is now the higher.
            link.upper = link.senderIsUpper ? a : b;
            link.lower = link.senderIsUpper ? b : a;
            m_impulses.clear();
            channel.TakeSnapshot(link, set.paths, set.surroundings, snapshot, &m_impulses);
            for (const auto& [length, amplitude] : m_impulses)
            {
                m_taps.Add(length * (1 / tracer::SPEED_OF_LIGHT), std::complex<float>(amplitude));
            }
            m_taps.MoveInto(query.grid, &terms.traced[index * blocks]);
            terms.pairs[index++] = {snapshot.traced,
                                    HybridChannel::GetTail(link, set.surroundings, m_impulses),
                                    snapshot.randomPower > 0,
                                    snapshot.random};
        }
    }
}

std::complex<double>
ArrayChannel::AddRandomField(const Pair& pair, const Phasors& rotations, const ToneGrid& grid)
{
    if (!pair.hasRandomField)
    {
        return pair.traced;
    }
    Phasors waves;
    for (std::size_t i = 0; i < WAVE_PAIRS; ++i)
    {
        waves.re[i] = pair.random.re[i] * rotations.re[i] - pair.random.im[i] * rotations.im[i];
        waves.im[i] = pair.random.re[i] * rotations.im[i] + pair.random.im[i] * rotations.re[i];
    }
    const auto& delays = m_scatterers->scattered.delay;
    std::complex<float> whole = 0;
    std::complex<float> tap = 0;
    for (std::size_t i = 0; i < WAVE_PAIRS; ++i)
    {
        tap += std::complex(waves.re[i], waves.im[i]);
        if (i + 1 == WAVE_PAIRS || delays[i + 1] != delays[i])
        {
            m_taps.Add(pair.tail.GetDelay(delays[i]), tap);
            whole += tap;
            tap = 0;
        }
    }
    m_taps.MoveInto(grid, m_response.data());
    return pair.traced + std::complex<double>(whole);
}

std::vector<std::complex<float>>
ArrayChannel::GetMatrix(HybridChannel& channel, const ArrayLink& link, const ToneGrid& grid)
{
    if (!std::isfinite(link.time)) // the one part that the key leaves out
    {
        CheckLink({link.tx[0], link.rx[0], link.frequency, link.time});
    }
    if (m_scatterers != channel.GetScatterers())
    {
        m_scatterers = channel.GetScatterers();
        m_cache.emplace(m_budget);
    }
    const bool txFirst = std::lexicographical_compare(link.tx.begin(),
                                                      link.tx.end(),
                                                      link.rx.begin(),
                                                      link.rx.end(),
                                                      Precedes);
    const Query query{txFirst ? link.tx : link.rx,
                      txFirst ? link.rx : link.tx,
                      link.frequency,
                      grid};
    std::shared_ptr<const StaticTerms> kept;
    if (const auto key = query.GetKey(); IsRepeated(key))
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
            const auto cap = static_cast<float>(
                HybridChannel::GetCap(AddRandomField(terms.pairs[index], rotations, grid)));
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

} // namespace ns3::indoorchannel
