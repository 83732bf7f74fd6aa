// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RATE_FEEDBACK_H
#define INDOOR_CHANNEL_RATE_FEEDBACK_H

#include "channel-report.h"

#include <map>

namespace ns3::indoorchannel
{

/// Takes what a radio's peers have measured back to its rate manager. It is a base of the radio.
class RateFeedback
{
  public:
    explicit RateFeedback(Transmitter& transmitter)
        : m_transmitter(transmitter)
    {
    }

    /// \return what the peer last measured. Reports are kept only once a manager has asked for one.
    const ChannelReport& GetReport(Mac48Address address)
    {
        return m_reports[address];
    }

    /// A peer has detected one of this radio's frames. \return its report, if that is kept
    ChannelReport* NotifyHeard(FrontEnd& peer, const Signal& frame);

    /**
     * A peer has received a payload. ns-3's managers keep one SNR for a peer, divide it by the
     * number of streams and the width, and compare it with each MCS's threshold.
     *
     * \param loss by interference, at the frame's end
     * \return the SNR from which that yields the highest MCS that the channel carries on all the
     *         streams that both ends have, so that none of them stalls
     */
    double NotifyReceived(FrontEnd& peer,
                          const Signal& frame,
                          const Transmission::User& user,
                          double loss);

  protected:
    std::map<Mac48Address, ChannelReport> m_reports; //!< which hold the peers

  private:
    Transmitter& m_transmitter;
    std::map<uint32_t, double> m_idealThresholds; //!< IdealWifiManager's, by the mode's uid
    unsigned m_payloads{0};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RATE_FEEDBACK_H
