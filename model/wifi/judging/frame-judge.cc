// SPDX-License-Identifier: GPL-2.0-only

#include "frame-judge.h"

#include "../../support/indoor-channel-error.h"
#include "traces.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/phy-entity.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-utils.h"

#include <utility>

namespace ns3::indoorchannel
{

NS_LOG_COMPONENT_DEFINE("IndoorFrameJudge");

namespace
{

constexpr Mcs HEADER_MCS{1, 0.5, false, 1};

bool
HasTones(const Signal& signal)
{
    return !IsDsss(signal.frame->txVector.GetModulationClass());
}

void
TraceChannelState(const Ptr<FrontEnd>& radio, const std::shared_ptr<ChannelState>& state)
{
    radio->m_channelStateTrace(*state);
}

} // namespace

FrameJudge::FrameJudge(FrontEnd& radio, const Ledger& ledger, FrameListener& listener)
    : PhyHooks(radio.GetPhy()),
      m_radio(radio),
      m_ledger(ledger),
      m_listener(listener)
{
}

void
FrameJudge::Prepare(const Signal& arrival)
{
    const Branches& branches = arrival.branches;
    const bool ideal = !m_radio.JudgesEachTone() && !m_radio.HasOwnAntennas();
    Install(ideal                      ? m_phy.GetNumberOfAntennas()
            : branches.UsesAllChains() ? branches.GetAntennaCount()
                                       : 1);
    m_firstArrival = std::min(m_firstArrival, arrival.start);
}

void
FrameJudge::Reset()
{
    m_firstArrival = Time::Max();
    m_event = nullptr;
    m_parts.clear();
    m_verdict = {};
}

Reception::Setup
FrameJudge::MakeSetup(const Signal& wanted,
                      const Transmission::User* user,
                      double width,
                      bool byMean) const
{
    const WifiTxVector& sent = wanted.frame->txVector;
    const ResourceUnit unit =
        user && sent.IsMu() ? user->unit : ResourceUnit{GetPrimarySpan(m_phy, width), width};
    Reception::Setup setup{user, width, unit.band, GetNoise(m_phy, unit.width)};
    setup.idealNulling = m_radio.m_idealNulling;
    setup.byMean = byMean;
    if (byMean && wanted.GetPassband().spectrumModel == 0)
    {
        setup.band = wanted.GetPassband().span; // Yans counts a signal's whole power in any band
    }
    if (!m_radio.JudgesEachTone() && !m_radio.HasOwnAntennas())
    {
        const double streams = user ? sent.GetNss(user->staId) : 1;
        setup.idealGain = std::max(m_phy.GetNumberOfAntennas() / streams, 1.0);
    }
    const uint16_t staId = (user ? *user : wanted.frame->users.front()).staId;
    setup.impairments = m_radio.GetImpairments(*wanted.frame->radio, sent.GetMode(staId));
    return setup;
}

void
FrameJudge::AddUndelivered(Reception& reception, const Time& since) const
{
    const double width = reception.GetSetup().width;
    reception.SetCounted(ListCountedSignals(m_phy, *m_event, width, since), GetNoise(m_phy, width));
}

bool
FrameJudge::Detect(const PreambleDetectionModel* detector, double rssi, double snr, double width)
{
    m_event = GetCurrentEvent(m_phy);
    NS_ASSERT_MSG(m_event, "the PHY detects a preamble without a frame");
    m_parts.clear();
    m_verdict = {};
    const Signal* wanted = m_ledger.Find(*m_event);
    if (!wanted && m_event->GetStartTime() >= m_firstArrival &&
        (m_radio.HasOwnAntennas() || m_radio.GetArray().GetCount() > 1))
    {
        throw IndoorChannelError(
            Describe(*m_phy.GetDevice()) +
            " has diversity, but heard a frame that its indoor channel did not deliver: keep the "
            "channel's loss and delay models, and chain others to "
            "IndoorChannelHelper::GetLossModel");
    }
    if (wanted && wanted->branches.UsesAllChains())
    {
        // Any one chain can pass the detector's floor, or selection would hear more than MRC.
        const Branches& branches = wanted->branches;
        const double mean = branches.GetChainPower();
        rssi = ScaleDetectorRssi(rssi,
                                 mean > 0 ? branches.GetPower(branches.GetStrongest()) / mean : 1);
    }
    const auto passes = [&](double sinr) {
        return snr > 0 && (!detector || detector->IsPreambleDetected(rssi, sinr, width));
    };
    if (!wanted || !wanted->frame) // it was on the air before one of the two had a radio
    {
        return passes(snr);
    }
    // A detector correlates, so it needs no estimate of the channel.
    Reception::Setup setup = MakeSetup(*wanted, nullptr, width, true);
    setup.impairments = {};
    const Time before = Simulator::Now() - TimeStep(1);
    std::optional<Reception> preamble;
    const auto getMean = [&] {
        AddUndelivered(preamble.emplace(m_ledger, *wanted, setup), before);
        return preamble->GetEffectiveSinr(before, HEADER_MCS);
    };
    const Combining scheme = wanted->branches.combining;
    double sinr = scheme == Combining::NONE ? snr : getMean();
    const bool byMean = !m_radio.JudgesEachTone() || !HasTones(*wanted);
    const Reception::Setup headers = MakeSetup(*wanted, nullptr, width, byMean);
    if (scheme == Combining::MMSE && !byMean && m_ledger.GetAll().size() > 1)
    {
        // What is on the air now is all that the receiver can have measured.
        Reception::Setup nulling = headers;
        nulling.idealNulling = true;
        Reception nulled(m_ledger, *wanted, nulling);
        AddUndelivered(nulled, before);
        sinr = std::max(sinr, nulled.GetEffectiveSinr(before, HEADER_MCS));
    }
    if (!passes(sinr))
    {
        if (detector && ExplainsLosses())
        {
            DoubleValue thresholdDb(0);
            detector->GetAttributeFailSafe("Threshold", thresholdDb);
            const double required = DbToRatio(thresholdDb.Get());
            getMean();
            FrameLoss loss = ExplainLoss(m_radio, *preamble, before, HEADER_MCS, required);
            if (sinr >= required)
            {
                loss.cause = FrameLoss::DETECTOR_FLOOR;
                loss.interferer.reset();
            }
            ReportLoss(loss, WIFI_PPDU_FIELD_PREAMBLE);
        }
        return false;
    }
    m_parts.push_back({{m_ledger, *wanted, headers}, HEADER_MCS, wanted->start});
    m_listener.NotifyDetection(*wanted);
    if (!m_radio.m_receptionTrace.IsEmpty())
    {
        m_radio.m_receptionTrace(DescribeDetection(m_phy, *wanted, m_event->GetPpdu(), sinr));
    }
    return true;
}

FrameJudge::Part*
FrameJudge::FindPart(const Chunk& chunk)
{
    if (const Ptr<Event> event = GetCurrentEvent(m_phy); event && event != m_event)
    {
        m_parts.clear(); // the script has replaced the detector in mid-preamble
        m_verdict = {};
    }
    if (m_parts.empty() || chunk.field != WIFI_PPDU_FIELD_DATA)
    {
        return m_parts.empty() ? nullptr : &m_parts.front();
    }
    for (Part& part : m_parts)
    {
        const Transmission::User* user = part.reception.GetSetup().user;
        if (user && (user->staId == chunk.staId || !chunk.txVector.IsMu()))
        {
            return &part;
        }
    }
    return BeginPayload(chunk);
}

FrameJudge::Part*
FrameJudge::BeginPayload(const Chunk& chunk)
{
    const Reception& headers = m_parts.front().reception;
    for (const Signal& arrival : m_ledger.GetAll())
    {
        const bool carriesPayload = arrival.frame && arrival.SharesFrame(headers.GetWanted()) &&
                                    arrival.GetPayloadStart() < arrival.end;
        const Transmission::User* user =
            carriesPayload ? arrival.frame->Find(chunk.staId) : nullptr;
        if (!user)
        {
            continue;
        }
        const bool byMean = headers.GetSetup().byMean;
        const double width =
            HasTones(arrival) ? std::min(chunk.txVector.GetChannelWidth(), m_phy.GetChannelWidth())
                              : headers.GetSetup().width;
        Part& part =
            m_parts.emplace_back(Part{{m_ledger, arrival, MakeSetup(arrival, user, width, byMean)},
                                      GetMcs(chunk.mode, user->ldpc, user->streams),
                                      arrival.GetPayloadStart()});
        if (!byMean && !m_radio.m_channelStateTrace.IsEmpty())
        {
            part.state = std::make_shared<ChannelState>(
                BeginChannelState(part.reception, m_event->GetPpdu()));
            Simulator::Schedule(std::max(arrival.end - Simulator::Now(), Time()),
                                &TraceChannelState,
                                Ptr(&m_radio),
                                part.state);
        }
        InstallSnrFilter(); // each time, since a switch of link removes it
        return &part;
    }
    return nullptr;
}

void
FrameJudge::EnterStretch(Part& part, const Time& start)
{
    part.lastStretch = start;
    part.sinr = part.reception.GetEffectiveSinr(start, part.mcs);
    NS_ASSERT_MSG(part.sinr >= 0, "an effective SINR of " << part.sinr);
    if (part.sinr < m_verdict.worstSinr)
    {
        m_verdict.worstSinr = part.sinr;
        m_verdict.worstStretch = start;
    }
    if (part.state)
    {
        KeepIfWorse(part.reception.GetSinrs(start), part.sinr, *part.state);
    }
}

double
FrameJudge::Judge(const Chunk& chunk, double snr)
{
    Part* part = FindPart(chunk);
    if (!part)
    {
        const WifiTxVector& txVector = chunk.txVector;
        const bool payload = chunk.field == WIFI_PPDU_FIELD_DATA && !txVector.IsMu();
        const bool ldpc =
            payload && UsesLdpc(chunk.mode, txVector.GetChannelWidth(), txVector.GetNss(), false);
        return m_curve.GetSuccessRate(chunk, ldpc, snr);
    }
    // ns-3 counts the bits of one stream, but all of them pass one decoder.
    Chunk whole = chunk;
    whole.bits *= part->mcs.streams;
    m_verdict.part = part;
    m_verdict.mode = chunk.mode;
    m_verdict.bits += whole.bits;
    // The PHY asks about all the chunks of a field or an MPDU when that ends, but not where they
    // lie. Before the payload it may ask about the MAC headers, which moves nothing on.
    const Time now = Simulator::Now();
    double success = 1;
    if (now != part->judgedUntil || chunk.field != part->field)
    {
        const bool isPayload = part->reception.GetSetup().user != nullptr;
        const Time from = isPayload ? std::min(part->judgedUntil, now)
                                    : now - GetFieldDuration(chunk.field, chunk.txVector);
        AddUndelivered(part->reception, from);
        const auto changes =
            part->reception.FindChanges(from, std::min(now, part->reception.GetWanted().end));
        part->mcs = isPayload ? part->mcs : GetMcs(chunk.mode, false, 1);
        part->judgedUntil = std::max(part->judgedUntil, now);
        part->field = chunk.field;
        part->judgedWhole = !changes.empty();
        if (part->judgedWhole)
        {
            success = JudgeWhole(*part, chunk, from, changes);
        }
        else
        {
            EnterStretch(*part, from);
        }
    }
    if (!part->judgedWhole)
    {
        success = m_curve.GetSuccessRate(whole, part->mcs.ldpc, part->sinr);
    }
    NS_ASSERT_MSG(success >= 0 && success <= 1, "a success rate of " << success);
    m_verdict.success *= success;
    return success;
}

double
FrameJudge::JudgeWhole(Part& part,
                       const Chunk& chunk,
                       const Time& from,
                       const std::vector<Time>& changes)
{
    const Time to = std::min(Simulator::Now(), part.reception.GetWanted().end);
    const auto rate = static_cast<double>(
        part.reception.GetSetup().user ? chunk.mode.GetDataRate(chunk.txVector, chunk.staId)
                                       : chunk.mode.GetDataRate(chunk.txVector.GetChannelWidth()));
    // Neither code interleaves across time, so a clean stretch cannot make up for a bad one.
    std::vector<CodedStretch> stretches;
    for (std::size_t i = 0; i <= changes.size(); ++i)
    {
        const Time& start = i == 0 ? from : changes[i - 1];
        EnterStretch(part, start);
        stretches.push_back(
            {part.sinr, rate * ((i == changes.size() ? to : changes[i]) - start).GetSeconds()});
    }
    if (!part.reception.GetSetup().byMean)
    {
        SpreadOverCodewords(stretches, part.mcs);
    }
    double success = 1;
    Chunk stretch = chunk;
    for (const auto& [sinr, bits] : stretches)
    {
        stretch.bits = static_cast<uint64_t>(bits);
        success *= m_curve.GetSuccessRate(stretch, part.mcs.ldpc, sinr);
    }
    return success;
}

void
FrameJudge::JudgeDsssField()
{
    const Signal& wanted = m_parts.front().reception.GetWanted();
    const WifiTxVector& txVector = wanted.frame->txVector;
    const Time payload = Simulator::Now() - wanted.GetPayloadStart();
    const bool isPayload = payload.IsStrictlyPositive();
    const WifiPpduField field = isPayload ? WIFI_PPDU_FIELD_DATA : WIFI_PPDU_FIELD_NON_HT_HEADER;
    const WifiMode mode =
        isPayload ? txVector.GetMode()
                  : WifiPhy::GetStaticPhyEntity(WIFI_MOD_CLASS_DSSS)->GetSigMode(field, txVector);
    const Time duration = isPayload ? payload : GetFieldDuration(field, txVector);
    const double bits = static_cast<double>(mode.GetDataRate(22)) * duration.GetSeconds();
    Judge({mode, txVector, static_cast<uint64_t>(bits), field}, 0);
}

double
FrameJudge::Conclude(double uniform)
{
    const bool dsss = !m_parts.empty() && !HasTones(m_parts.front().reception.GetWanted()) &&
                      GetCurrentEvent(m_phy) == m_event;
    if (dsss)
    {
        JudgeDsssField();
    }
    const Verdict verdict = std::exchange(m_verdict, {});
    const bool arrives = uniform > 1 - verdict.success;
    if (Part* part = verdict.part; part && !arrives && ExplainsLosses())
    {
        const Signal& wanted = part->reception.GetWanted();
        const Transmission::User* user = part->reception.GetSetup().user;
        if (!user || Simulator::Now() > wanted.GetPayloadStart()) // no early look at a MAC header
        {
            const Chunk lost{verdict.mode,
                             wanted.frame->txVector,
                             verdict.bits,
                             part->field,
                             user ? user->staId : uint16_t{SU_STA_ID}};
            const double required = m_curve.GetRequiredSnr(lost, part->mcs.ldpc);
            ReportLoss(
                ExplainLoss(m_radio, part->reception, verdict.worstStretch, part->mcs, required),
                part->field);
        }
    }
    // For 802.11b the PHY has an error rate of its own, so the draw must lie beyond any.
    return !dsss ? uniform : arrives ? 2 : -1;
}

bool
FrameJudge::ExplainsLosses() const
{
    return !m_radio.m_frameLossTrace.IsEmpty() || g_log.IsEnabled(LOG_INFO);
}

void
FrameJudge::ReportLoss(FrameLoss loss, WifiPpduField field) const
{
    loss.ppdu = m_event->GetPpdu();
    loss.field = field;
    NS_LOG_INFO("lost at " << Describe(*m_phy.GetDevice()) << ": " << loss);
    m_radio.m_frameLossTrace(loss);
}

double
FrameJudge::ReplaceSnr(const WifiTxVector& txVector, bool isAnswer, double snr)
{
    const auto part = std::find_if(m_parts.begin(), m_parts.end(), [&](const Part& p) {
        const Transmission::User* user = p.reception.GetSetup().user;
        return user && (!txVector.IsUlMu() || txVector.GetHeMuUserInfoMap().count(user->staId) > 0);
    });
    if (part == m_parts.end())
    {
        return snr;
    }
    const Signal& wanted = part->reception.GetWanted();
    const Reception::Setup& setup = part->reception.GetSetup();
    // Only the SNR at the end of a frame for this radio goes back to the sender's rate manager.
    if (setup.byMean || isAnswer || Simulator::Now() < wanted.end ||
        setup.user->address != GetLinkAddress(m_phy) || !wanted.frame->radio->IsAlive())
    {
        return part->sinr;
    }
    const double loss = part->reception.GetInterferenceLoss(part->lastStretch, part->mcs);
    return m_listener.NotifyPayload(wanted, *setup.user, loss);
}

} // namespace ns3::indoorchannel
