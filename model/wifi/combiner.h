// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_COMBINER_H
#define INDOOR_CHANNEL_COMBINER_H

#include "ledger.h"

#include <optional>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * Makes a stock WifiPhy compute the mean SINR in its band after combining: for preamble detection,
 * for 802.11b's frames, and for all frames if the receiver takes band means.
 *
 * The channel delivers each signal at the power it has under its own weights. That is right for
 * the frame being received, and for carrier sense. While the PHY is locked on a frame, every other
 * signal passes through that frame's weights instead, so the combiner adds the difference to the
 * PHY's interference, until either signal ends or the reception is aborted.
 */
class Combiner : public SimpleRefCount<Combiner>
{
  public:
    /// The PHY and the ledger must outlive the combiner, or the call of Stop.
    Combiner(WifiPhy& phy, const Ledger& ledger);

    /// Lets go of the PHY, whatever events of the combiner are still to come.
    void Stop();

    /// \param arrival a signal that starts now or later, and has just entered the ledger
    void NotifyArrival(const Signal& arrival);

    /**
     * \param event the frame whose preamble the PHY is detecting
     * \param wanted its signal
     * \param snr as the PHY computed it
     * \param width MHz over which it did
     * \return the SINR after combining
     */
    double GetSinr(Ptr<Event> event, const Signal& wanted, double snr, double width) const;

    /// Puts other signals through the weights of this frame, which the PHY now receives.
    void Lock(Ptr<Event> event, const Signal& wanted);

    /// The PHY starts to send. By the end of that any reception is over, at times without a trace.
    void NotifyTransmission(const Time& duration);

    /// The PHY has changed channel and forgotten the signals on the air.
    void NotifyChannelSwitch();

  private:
    /// A frame being received. With uplink OFDMA it is made of several signals.
    struct LockedFrame
    {
        Ptr<Event> event;                          //!< the PHY's record of it
        Signal wanted;                             //!< the signal that was detected
        Time end;                                  //!< of its last signal so far
        std::vector<std::complex<double>> weights; //!< all antennas of tone 0, then of tone 1, ...
        std::vector<double> power;                 //!< W per tone

        /// \return whether the signal is a part of the frame
        bool Includes(const Signal& entry) const;

        /// \return whether the signal is another one that the PHY counts against the frame
        bool Suffers(const Signal& entry) const;

        /// \return W per bin: the signal's power through the weights, less that delivered
        std::vector<double> GetExcess(const Signal& entry) const;
    };

    /// \return a reception of the signal, with no weights yet
    static LockedFrame Begin(Ptr<Event> event, const Signal& wanted);

    /// Matches the weights to the frame's signals that are on the air.
    void Match(LockedFrame& reception) const;

    /// Schedules Register for when the signal starts.
    void UpdateAtStart(const Signal& entry);

    /// Lets the other events of this instant go first so many times, and then calls Update.
    void Register(uint64_t id, int turns);

    /// Brings the corrections up to date; with rematch, the weights too.
    void Update(bool rematch);

    /// Replaces the signal's correction.
    void Correct(const Signal& entry);

    /// \return whether the signal had a correction, which is now cancelled
    bool Cancel(const Signal& entry);

    /// Ends the reception and cancels what is left of its corrections.
    void Release();

    /// Connects or disconnects NotifyDrop. While it is connected, the PHY copies what it drops.
    void WatchDrops(bool watch);

    /// The sink of PhyRxDrop.
    void NotifyDrop(Ptr<const Packet> packet, WifiPhyRxfailureReason reason);

    WifiPhy& m_phy;                         //!< the receiver
    uint32_t m_context;                     //!< its node's id
    const Ledger& m_ledger;                 //!< what it hears
    bool m_stopped{false};                  //!< whether Stop was called
    std::optional<LockedFrame> m_reception; //!< the last one, which may be over
    bool m_watching{false};                 //!< whether NotifyDrop is connected
    bool m_dropPending{false};              //!< whether NotifyDrop has scheduled an Update
    bool m_headerFailed{false};             //!< whether the reception was lost in its header
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_COMBINER_H
