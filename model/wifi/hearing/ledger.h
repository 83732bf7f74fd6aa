// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LEDGER_H
#define INDOOR_CHANNEL_LEDGER_H

#include "../sending/transmission.h"
#include "branches.h"

#include <optional>
#include <vector>

namespace ns3::indoorchannel
{

/// A signal on its way to a radio, or on the air there.
struct Signal
{
    Branches branches;             //!< what each antenna gets, before any steering
    Time start;                    //!< at the radio
    Time end;                      //!< likewise
    Ptr<WifiPhy> sender;           //!< null for another technology
    Ptr<const WifiPpdu> ppdu;      //!< null on Yans and for another technology
    Ptr<const Transmission> frame; //!< null for another technology
    Ptr<const PairChannel> pair;   //!< before any precoding
    std::optional<uint32_t> node;  //!< the sender's, if it has one
    double delivered{0};           //!< W that Yans gave the PHY
    bool secondPortion{false};     //!< a multi-user frame's training and payload come apart
    uint64_t id{0};                //!< counts up

    const Passband& GetPassband() const
    {
        return *branches.sent->passband;
    }

    bool IsOnAir(const Time& time) const
    {
        return start <= time && time < end;
    }

    /// \return whether the two are heard through the same passband
    bool SharesPassband(const Signal& other) const;

    /// \return whether the two are one signal, or portions of one frame from any of its senders
    bool SharesFrame(const Signal& other) const;

    /// \return when the frame's payload begins
    Time GetPayloadStart() const;

    /// \return when the frame's precoder changes, or the end of time if it does not
    Time GetSteeringStart() const;
};

/// The signals that matter to a radio now, in the order of sending.
class Ledger
{
  public:
    /**
     * \param arrival a signal that starts now or later
     * \param since signals that ended before then are forgotten
     */
    Signal& Add(Signal arrival, const Time& since);

    /// \return the signal behind the PHY's event, or null; valid until the next Add, as all others
    const Signal* Find(const Event& event) const;

    const std::vector<Signal>& GetAll() const
    {
        return m_arrivals;
    }

    void Clear()
    {
        m_arrivals.clear();
    }

  private:
    std::vector<Signal> m_arrivals;
    uint64_t m_nextId{0};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LEDGER_H
