// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LOOK_AHEAD_H
#define INDOOR_CHANNEL_LOOK_AHEAD_H

#include "../../propagation/site-specific-propagation-loss-model.h"
#include "../radio.h"

#include <functional>
#include <unordered_map>

namespace ns3::indoorchannel
{

/**
 * Traces a channel's links before it asks for them one at a time: on all cores at a sender's first
 * frame, and then beside the simulation, where moving nodes are about to be. That only fills
 * caches, so it changes no result.
 */
class LookAhead
{
  public:
    /// A PHY on the sender's carrier.
    struct Member
    {
        const WifiPhy* phy; //!< only tells it from the others
        IndoorLink own;     //!< from its sending antenna to its node's position
        Vector velocity;    //!< m/s
        Ptr<Radio> radio;   //!< may be null
    };

    /// Call it before each frame. \param listMembers the sender too; called only if work is due
    void Trace(const SiteSpecificPropagationLossModel& model,
               const WifiPhy& sender,
               const std::function<std::vector<Member>()>& listMembers);

    /**
     * Lists the links between members, in parts that each need few sources.
     *
     * \param isNew a pair is listed if it holds for either member
     */
    static void ListPairs(std::vector<Member> members,
                          const std::function<bool(const Member&)>& isNew,
                          const std::function<void(const std::vector<IndoorLink>&)>& use);

  private:
    /// What has been done for a PHY.
    struct Progress
    {
        double sentOn{0};          //!< Hz, of its last frame
        double pairedOn{0};        //!< Hz, on which all its pairs were traced
        double next{0};            //!< s; nothing is due before
        int64_t prefetchedStep{0}; //!< the last step of time for which places were predicted
    };

    /// In a large network where many send, traces the pairs of all who stand still.
    void TracePairs(const SiteSpecificPropagationLossModel& model,
                    double frequency,
                    const std::vector<Member>& members);

    void PrefetchCourses(const SiteSpecificPropagationLossModel& model,
                         const Member& sender,
                         const std::vector<Member>& members);

    std::unordered_map<const WifiPhy*, Progress> m_progress;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LOOK_AHEAD_H
