// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_MODEL_ACCESS_H
#define INDOOR_CHANNEL_MODEL_ACCESS_H

#include "cluster.h"
#include "site-specific-propagation-loss-model.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::indoorchannel
{

/// How much of each kind of work a tracer has done.
struct TraceCounts;

/// When a channel between fixed places changes, and so how long a sample of it may be kept.
struct ChannelVariation
{
    uint64_t revision;    //!< changes whenever a setting changes the channel of some link
    double dopplerSpread; //!< Hz
};

/// A class derived from the loss model implements this to have its responses cached as the
/// tracer's are. Any other is asked again for each frame.
class RepeatableChannel
{
  public:
    virtual ~RepeatableChannel() = default;
    virtual ChannelVariation GetVariation() const = 0;
};

/// All that the layers below use of the loss model and the antennas, beyond their public methods.
class ModelAccess
{
  public:
    using Model = SiteSpecificPropagationLossModel;

    /// \return nothing if the model may give any channel at any time
    static std::optional<ChannelVariation> GetVariation(const Model& model);

    /**
     * GetStates with each link's sender as its source. A map then needs one source, at any height.
     * Where the sender is not the upper end, its weak paths are another sample than GetStates has.
     */
    static std::vector<IndoorLinkState> GetStatesFromSenders(const Model& model,
                                                             const std::vector<IndoorLink>& links);

    /// \throws IndoorChannelError if the model is exact or derived, and so shares no paths
    static std::vector<Cluster> GetClusters(const Model& model, const IndoorArrayLink& link);

    /// \return the model's people and doors, which may be added to
    static Occupancy& GetOccupancy(const Model& model);

    /// \return the work done since an attribute last emptied the caches
    static const TraceCounts& GetTraceCounts(const Model& model);

    static bool JudgesEachTone(const Model& model)
    {
        return model.m_receiver == Model::PER_TONE;
    }

    static bool CanPrefetch(const Model& model)
    {
        return model.CanPrefetch();
    }

    static void Prefetch(const Model& model, const std::vector<IndoorLink>& links)
    {
        model.Prefetch(links);
    }

    /// \param azimuth rad, counter-clockwise about z
    static IndoorAntenna Turn(const IndoorAntenna& antenna, double azimuth)
    {
        return antenna.Turned(azimuth);
    }

    /// \return a fingerprint that equal antennas share
    static uint64_t GetId(const IndoorAntenna& antenna)
    {
        return antenna.GetId();
    }
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_MODEL_ACCESS_H
