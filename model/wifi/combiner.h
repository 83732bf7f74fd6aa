// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_COMBINER_H
#define INDOOR_CHANNEL_COMBINER_H

#include "branches.h"
#include "phy-access.h"

#include "ns3/net-device.h"

#include <optional>
#include <vector>

namespace ns3::indoorchannel
{

/// A signal on its way to a radio, or on the air there.
struct Arrival
{
    Branches branches;         //!< what each antenna gets
    Time start;                //!< at the radio
    Time end;                  //!< likewise
    Ptr<NetDevice> sender;     //!< may be null for another technology
    Ptr<const WifiPpdu> ppdu;  //!< null on Yans and for another technology
    uint32_t spectrumModel{0}; //!< the uid of the model whose bins these are; 0 on Yans
    std::size_t firstBin{0};   //!< where in that model the branches' bins start
    bool counted{true};        //!< whether the PHY holds it as interference
};

/**
 * Makes a stock WifiPhy compute the SINR after combining.
 *
 * The channel delivers each signal at the power it has under its own weights. That is right for
 * the frame being received, and for carrier sense. While the PHY is locked on a frame, every other
 * signal passes through that frame's weights instead, so the combiner adds the difference to the
 * PHY's interference, until either signal ends or the reception is aborted.
 */
class Combiner
{
  public:
    /// \param phy must outlive the combiner and the events that it schedules
    explicit Combiner(WifiPhy& phy);

    /// \param arrival a signal that starts now or later
    void Add(Arrival arrival);

    /// \return the latest signal that carried a portion of the same frame from the sender, or null
    const Arrival* FindEarlierPortion(const Arrival& arrival) const;

    /// \return the signal behind the PHY's event, or null; valid until the next Add
    const Arrival* Find(const Event& event) const;

    /**
     * \param event the frame whose preamble the PHY is detecting
     * \param wanted its signal
     * \param snr as the PHY computed it
     * \param width MHz over which it did
     * \return the SINR after combining
     */
    double GetSinr(Ptr<Event> event, const Arrival& wanted, double snr, double width) const;

    /// Puts other signals through the weights of this frame, which the PHY now receives.
    void Lock(Ptr<Event> event, const Arrival& wanted);

    /// The PHY starts to send. By the end of that any reception is over, at times without a trace.
    void NotifyTransmission(const Time& duration);

    /// The PHY has changed channel and forgotten the signals on the air.
    void NotifyChannelSwitch();

  private:
    /// A signal, and what was added to the PHY's interference for it.
    struct Entry : Arrival
    {
        uint64_t id{0};         //!< counts up
        bool registered{false}; //!< whether the PHY has it, at the instant of its start
        BandPowers correction;  //!< W
        Time correctionEnd;     //!< when it lapses
    };

    /// A frame being received. With uplink OFDMA it is made of several signals.
    struct Reception
    {
        Ptr<Event> event;                          //!< the PHY's record of it
        uint64_t id;                               //!< of the signal that was detected
        uint32_t spectrumModel;                    //!< of that signal
        Time end;                                  //!< of its last signal so far
        std::vector<std::complex<double>> weights; //!< all antennas of bin 0, then of bin 1, ...
        std::vector<double> power;                 //!< W per bin

        /// \return whether the signal is a part of the frame
        bool Includes(const Entry& entry) const;

        /// \return whether the signal is another one that the PHY counts against the frame
        bool Suffers(const Entry& entry) const;

        /// \return W per bin: the signal's power through the weights, less that delivered
        std::vector<double> GetExcess(const Entry& entry) const;
    };

    /// \return a reception of the signal, with no weights yet
    static Reception Begin(Ptr<Event> event, const Arrival& wanted);

    /// Matches the weights to the frame's signals that are on the air.
    void Match(Reception& reception) const;

    /// Schedules Register for when the signal starts.
    void UpdateAtStart(const Entry& entry);

    /// Lets the other events of this instant go first so many times, and then calls Update.
    void Register(uint64_t id, int turns);

    /// Brings the corrections up to date; with rematch, the weights too.
    void Update(bool rematch);

    /// Replaces the signal's correction.
    void Correct(Entry& entry);

    /// \return whether the signal had a correction, which is now cancelled
    bool Cancel(Entry& entry);

    /// Ends the reception and cancels what is left of its corrections.
    void Release();

    /// Connects or disconnects NotifyDrop. While it is connected, the PHY copies what it drops.
    void WatchDrops(bool watch);

    /// The sink of PhyRxDrop.
    void NotifyDrop(Ptr<const Packet> packet, WifiPhyRxfailureReason reason);

    WifiPhy& m_phy;                       //!< the receiver
    uint32_t m_context;                   //!< its node's id
    std::vector<Entry> m_entries;         //!< in the order of sending
    uint64_t m_nextId{0};                 //!< for the next entry
    std::optional<Reception> m_reception; //!< the last one, which may be over
    bool m_watching{false};               //!< whether NotifyDrop is connected
    bool m_dropPending{false};            //!< whether NotifyDrop has scheduled an Update
    bool m_headerFailed{false};           //!< whether the reception was lost in its header
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_COMBINER_H
