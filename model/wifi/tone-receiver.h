// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TONE_RECEIVER_H
#define INDOOR_CHANNEL_TONE_RECEIVER_H

#include "awgn-curve.h"
#include "channel-report.h"
#include "reception.h"
#include "snr-filter.h"

#include <list>
#include <memory>

namespace ns3::indoorchannel
{

/**
 * Makes a stock WifiPhy judge OFDM frames by their SINR on each tone.
 *
 * It stands in for the PHY's error model, and answers from the ledger, whatever SNR it is asked
 * about. The PHY still draws the outcome, so its random stream is as it would be.
 */
class ToneReceiver
{
  public:
    ToneReceiver(Radio& radio, const Ledger& ledger);
    ~ToneReceiver();

    /// Takes the error model's place, or that of one which the script has set since.
    void Install();

    /// Forgets the frame that is being received.
    void Reset();

    /// \return the effective SINR of the frame's headers, over the band that the PHY measures
    double GetHeaderSinr(const Signal& wanted) const;

    const AwgnCurve& GetCurve() const
    {
        return m_curve;
    }

  private:
    class ErrorModel;

    /// What the PHY asks about some bits in which it saw no change of interference.
    struct Chunk
    {
        WifiMode mode;
        const WifiTxVector& txVector;
        double snr;
        uint64_t bits;
        WifiPpduField field;
        uint16_t staId;
    };

    /// The headers or a payload of the current frame, and how far they have been judged.
    struct Part
    {
        Reception reception;
        const Transmission::User* user; //!< null for the headers
        Mcs mcs;
        Time judgedUntil;
        WifiPpduField field{};                 //!< the last one judged
        bool judgedWhole{false};               //!< whether one answer covered all its chunks
        double sinr{0};                        //!< effective, in its last stretch
        Time lastStretch{};                    //!< when that began
        std::shared_ptr<ChannelState> state{}; //!< of the worst stretch, if it is traced
    };

    double Judge(const Chunk& chunk);

    /// \return the chance that all bits since the part was last judged arrive, stretch by stretch
    double JudgeWhole(Part& part,
                      const Chunk& chunk,
                      const Time& from,
                      const std::vector<Time>& changes);

    /// Sets the part's SINR to that of the stretch which begins then.
    static void EnterStretch(Part& part, const Time& start);

    /// \return the part that the chunk belongs to, or null if the ledger does not know the frame
    Part* FindPart(const Chunk& chunk);

    Part* BeginPayload(const Chunk& chunk);

    Reception::Setup MakeSetup(const Transmission::User* user, const ResourceUnit& unit) const;

    /// \return the width in the primary channel
    ResourceUnit GetPrimaryUnit(double width) const;

    ResourceUnit GetHeaderUnit(const WifiTxVector& txVector) const;

    /// \return the SNR that the MAC is told of a frame, given the PHY's
    double ReplaceSnr(const WifiTxVector& txVector, bool isAnswer, double snr);

    /// Feeds the channel back to the frame's sender.
    ChannelReport* Report(const Signal& wanted);

    Radio& m_radio;
    const Ledger& m_ledger;
    Ptr<ErrorModel> m_errorModel;
    AwgnCurve m_curve;
    SnrFilter m_snrFilter;
    Ptr<Event> m_event;      //!< the PHY's record of the last frame that it asked about
    std::list<Part> m_parts; //!< of that frame, the headers first
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TONE_RECEIVER_H
