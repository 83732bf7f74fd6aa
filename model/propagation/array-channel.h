// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ARRAY_CHANNEL_H
#define INDOOR_CHANNEL_ARRAY_CHANNEL_H

#include "../cache/seen-before.h"
#include "../kernels/tone-sum.h"
#include "cluster.h"
#include "hybrid-channel.h"

#include <optional>

namespace ns3::indoorchannel
{

/// A device's antennas.
using Array = std::vector<Link::End>;

/// Two arrays, a carrier and an instant.
struct ArrayLink
{
    Array tx;
    Array rx;
    double frequency; //!< Hz
    double time;      //!< s
};

/// \throws IndoorChannelError if no channel matrix can have these antennas and tones
void CheckMatrixShape(std::size_t txAntennas, std::size_t rxAntennas, const ToneGrid& grid);

/// The channel between arrays whose antennas share their paths. For one thread.
class ArrayChannel
{
  public:
    /// \param budget bytes, for the links that stand still
    explicit ArrayChannel(std::size_t budget);

    /// \return the values of an IndoorChannelMatrix
    std::vector<std::complex<float>> GetMatrix(HybridChannel& channel,
                                               const ArrayLink& link,
                                               const ToneGrid& grid);

    /// \return the link's paths and the taps of its random terms, each with its own matrix
    std::vector<Cluster> GetClusters(HybridChannel& channel, const ArrayLink& link);

    /// Drops the kept terms, once the channel has changed.
    void Forget()
    {
        m_cache.emplace(m_budget);
    }

  private:
    /// All that does not change while the arrays stand still. The second one's antennas vary
    /// fastest.
    struct StaticTerms
    {
        std::vector<HybridChannel::Snapshot> pairs;
        std::vector<ToneBlock> traced; //!< for each pair in turn

        std::size_t GetBytes() const
        {
            return pairs.capacity() * sizeof(pairs[0]) + traced.capacity() * sizeof(ToneBlock);
        }
    };

    /// Arrays in an order that does not depend on who sends.
    struct Query
    {
        const Array& first;
        const Array& second;
        double frequency;
        double time;
        const ToneGrid& grid;

        CacheKey<6> GetKey() const;
    };

    /// The paths that pairs of antennas share.
    struct SharedPaths
    {
        Link link; //!< where they were found, with the first array as the sender
        LinkPaths paths;
        HybridChannel::Surroundings surroundings;
    };

    const SharedPaths& FindSharedPaths(HybridChannel& channel, const Link& link);

    /// Fills m_impulses for one antenna of each array. \return their link
    Link TakeSnapshot(HybridChannel& channel,
                      const Query& query,
                      const Link::End& a,
                      const Link::End& b,
                      HybridChannel::Snapshot& snapshot);
    void Prepare(HybridChannel& channel, const Query& query, StaticTerms& terms);

    std::size_t m_budget;
    std::optional<LruCache<6, StaticTerms>> m_cache;
    SeenBefore m_seen; //!< a moving link's key never comes again, and is not worth keeping

    // Kept for their storage.
    StaticTerms m_fresh;
    std::vector<SharedPaths> m_shared;
    std::vector<Impulse> m_impulses;
    std::vector<ToneBlock> m_response;
    ToneSum m_taps;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ARRAY_CHANNEL_H
