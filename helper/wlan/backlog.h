// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_BACKLOG_H
#define INDOOR_CHANNEL_BACKLOG_H

#include <cstdint>

namespace ns3::indoorchannel
{

/**
 * Says how many packets a saturated flow must hand to its device. It keeps as many queued as fill
 * a fixed airtime at the flow's last rate. ns-3 serves its queues first come, first served, so the
 * flows then get equal shares of the air, as they do from today's access points.
 */
class Backlog
{
  public:
    /**
     * \param packetSize bytes
     * \param airtime s that the flow keeps queued
     * \param fewest packets that it may queue at any rate
     */
    Backlog(int packetSize, double airtime, unsigned fewest);

    /// \return whether the flow should send another packet
    bool HasRoom() const;

    /// \return the number of a new packet, from 1
    uint32_t NotifyQueued();

    /// \param rate bit/s, of a frame of the flow that is going on the air
    void NotifyTransmission(double rate);

    /// \param number a packet's; those before it have arrived or are lost
    void NotifyDelivery(uint32_t number);

    /// Takes the queued packets for lost, if nothing went on the air since the last call.
    void CheckProgress();

  private:
    double m_packetBits;       //!< of each packet
    double m_airtime;          //!< s
    double m_fewest;           //!< packets
    double m_rate{0};          //!< bit/s
    uint32_t m_queued{0};      //!< the number of the last packet queued
    uint32_t m_settled{0};     //!< that of the last one whose fate is known
    bool m_transmitted{false}; //!< since CheckProgress
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_BACKLOG_H
