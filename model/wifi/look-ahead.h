// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LOOK_AHEAD_H
#define INDOOR_CHANNEL_LOOK_AHEAD_H

#include "../site-specific-propagation-loss-model.h"
#include "radio.h"

namespace ns3::indoorchannel
{

/**
 * Traces one sender's links before its channel asks for them one at a time: on all cores at its
 * first frame, and then beside the simulation, where moving nodes are about to be. That only fills
 * caches, so it changes no result.
 */
class LookAhead
{
  public:
    /// A link from the sender.
    struct Listener
    {
        IndoorLink link;  //!< to the node's position
        Vector velocity;  //!< m/s
        Ptr<Radio> radio; //!< null without diversity
    };

    /// \return whether Trace should come before a frame that is sent now, on a carrier in Hz
    bool IsDue(double frequency) const;

    /// \param velocity the sender's, in m/s
    void Trace(const SiteSpecificPropagationLossModel& model,
               double frequency,
               const Vector& velocity,
               const std::vector<Listener>& listeners);

  private:
    double m_frequency{0}; //!< Hz, of the last trace
    double m_next{0};      //!< s; nothing is due before
    int64_t m_foreseen{0}; //!< the last step of time for which places were foreseen
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LOOK_AHEAD_H
