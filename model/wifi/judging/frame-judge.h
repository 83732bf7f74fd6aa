// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_FRAME_JUDGE_H
#define INDOOR_CHANNEL_FRAME_JUDGE_H

#include "../access/phy-hooks.h"
#include "reception.h"

#include <list>
#include <memory>

namespace ns3::indoorchannel
{

/// Is told of the frames that a FrameJudge receives.
class FrameListener
{
  public:
    virtual ~FrameListener() = default;

    /// The PHY has detected a preamble, and receives that frame.
    virtual void NotifyDetection(const Signal& wanted) = 0;

    /**
     * A payload for this radio has arrived, and was judged on each tone.
     *
     * \param interferenceLoss what other signals took from its effective SINR, at its end
     * \return the SNR that goes back to the sender's rate manager
     */
    virtual double NotifyPayload(const Signal& wanted,
                                 const Transmission::User& user,
                                 double interferenceLoss) = 0;
};

/**
 * Decides the fate of the frames that a stock WifiPhy receives, from the ledger and whatever SNR
 * the PHY has itself. The PHY still draws each outcome, so its random stream is as it would be.
 */
class FrameJudge : private PhyHooks
{
  public:
    FrameJudge(FrontEnd& radio, const Ledger& ledger, FrameListener& listener);

    /// \param arrival a signal that the PHY is about to get
    void Prepare(const Signal& arrival);

    /// Forgets the frame that is being received, and expects to know nothing of earlier signals.
    void Reset();

  private:
    /// The headers or a payload of the current frame, and how far they have been judged.
    struct Part
    {
        Reception reception;
        Mcs mcs;
        Time judgedUntil;
        WifiPpduField field{};                 //!< the last one judged
        bool judgedWhole{false};               //!< whether one answer covered all its chunks
        double sinr{0};                        //!< effective, in its last stretch
        Time lastStretch{};                    //!< when that began
        std::shared_ptr<ChannelState> state{}; //!< of the worst stretch, if it is traced
    };

    /// What was judged since the PHY's last draw: a field, or an MPDU.
    struct Verdict
    {
        Part* part{nullptr};
        double success{1};
        double worstSinr{INFINITY};
        Time worstStretch;
        WifiMode mode;
        uint64_t bits{0};
    };

    bool Detect(const PreambleDetectionModel* detector,
                double rssi,
                double snr,
                double width) override;
    double Judge(const Chunk& chunk, double snr) override;
    double Conclude(double uniform) override;
    double ReplaceSnr(const WifiTxVector& txVector, bool isAnswer, double snr) override;

    /// \return the chance that all bits since the part was last judged arrive, stretch by stretch
    double JudgeWhole(Part& part,
                      const Chunk& chunk,
                      const Time& from,
                      const std::vector<Time>& changes);

    /// Judges the field that has just ended. ns-3 shows an error model no frame of 802.11b.
    void JudgeDsssField();

    /// Sets the part's SINR to that of the stretch which begins then.
    void EnterStretch(Part& part, const Time& start);

    /// \return the part that the chunk belongs to, or null if the ledger does not know the frame
    Part* FindPart(const Chunk& chunk);

    Part* BeginPayload(const Chunk& chunk);

    /// \param width MHz in the primary channel, unless the user has a resource unit
    Reception::Setup MakeSetup(const Signal& wanted,
                               const Transmission::User* user,
                               double width,
                               bool byMean) const;

    /// Tells the reception of the signals since then that only the PHY knows.
    void AddUndelivered(Reception& reception, const Time& since) const;

    bool ExplainsLosses() const;
    void ReportLoss(FrameLoss loss, WifiPpduField field) const;

    FrontEnd& m_radio;
    const Ledger& m_ledger;
    FrameListener& m_listener;
    Time m_firstArrival{Time::Max()}; //!< earlier signals are unknown
    Ptr<Event> m_event;               //!< the PHY's record of the last frame that it detected
    std::list<Part> m_parts;          //!< of that frame, the headers first; none if it is unknown
    Verdict m_verdict;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FRAME_JUDGE_H
