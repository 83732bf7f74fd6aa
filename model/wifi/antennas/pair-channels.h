// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PAIR_CHANNELS_H
#define INDOOR_CHANNEL_PAIR_CHANNELS_H

#include "../../link/precoders.h"
#include "../../propagation/site-specific-propagation-loss-model.h"
#include "../access/passband.h"
#include "antenna-array.h"

#include <array>
#include <memory>
#include <tuple>
#include <vector>

namespace ns3::indoorchannel
{

/// The channel between two radios' antennas, at one time and place.
class PairChannel : public SimpleRefCount<PairChannel>
{
  public:
    /// \param matrices a row for each of the receiver's antennas, and a column for each chain
    PairChannel(const ToneAxis& grid, ToneMatrices matrices);

    /// \return the matrices times the precoder; as they are if that is null
    const std::shared_ptr<const ToneMatrices>& Through(
        const std::shared_ptr<const Precoder>& precoder) const;

    const ToneAxis grid;
    const std::shared_ptr<const ToneMatrices> matrices;

  private:
    struct Product
    {
        std::shared_ptr<const Precoder> precoder;
        std::shared_ptr<const ToneMatrices> matrices;
    };

    mutable std::array<Product, 3> m_products; //!< the last ones asked for
    mutable std::size_t m_oldest{0};
};

/// Two radios, as the model of the building sees them.
struct RadioPair
{
    const SiteSpecificPropagationLossModel& model;
    const IndoorLink& nodes;    //!< between their nodes, at the pair's carrier
    const AntennaArray* sender; //!< null for one antenna, at the node
    std::size_t chains;         //!< how many of the sender's antennas count
    const AntennaArray& receiver;
    ToneAxis tones;

    /// \return the channel at the link's time, without a cache
    ToneMatrices Sample() const;
};

/**
 * The channels from a radio's senders. What moves with people is held for a sixteenth of the time
 * in which it changes, so that frames between nodes that stand still share one evaluation.
 */
class PairChannels
{
  public:
    /// \return s; the instant at which the channel is sampled for a frame at that time
    static double GetSampleTime(const SiteSpecificPropagationLossModel& model, double time);

    /// \param sender anything that tells it from the others
    Ptr<const PairChannel> Find(const void* sender, const RadioPair& pair);

  private:
    using Key =
        std::tuple<Vector, Vector, double, double, std::size_t, std::size_t, uint64_t, uint64_t>;

    struct Entry
    {
        const void* sender{nullptr};
        Key key{}; //!< all that the channel depends on, but for the time
        Ptr<const PairChannel> channel;
    };

    // Few send within one sample's time, so a search beats a hash table's scattered memory.
    std::vector<Entry> m_entries;
    double m_time{0}; //!< s, of all the entries
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PAIR_CHANNELS_H
