// SPDX-License-Identifier: GPL-2.0-only

#include "tone-receiver.h"

#include "channel-state.h"
#include "radio.h"

#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"

namespace ns3::indoorchannel
{

namespace
{

/// The PHY is made to pass this number of antennas, which tells its calls from a rate manager's.
constexpr uint8_t CALLED_BY_PHY = 0;

} // namespace

class ToneReceiver::ErrorModel : public ErrorRateModel
{
  public:
    explicit ErrorModel(ToneReceiver& receiver)
        : receiver(&receiver),
          m_curve(receiver.m_curve)
    {
    }

    bool IsAwgn() const override
    {
        return false; // or ns-3 would add an ideal gain for each antenna
    }

    int64_t AssignStreams(int64_t stream) override
    {
        return m_curve.GetModel()->AssignStreams(stream);
    }

    ToneReceiver* receiver; //!< null once that is gone

  private:
    double DoGetChunkSuccessRate(WifiMode mode,
                                 const WifiTxVector& txVector,
                                 double snr,
                                 uint64_t nbits,
                                 uint8_t numRxAntennas,
                                 WifiPpduField field,
                                 uint16_t staId) const override
    {
        return numRxAntennas == CALLED_BY_PHY && receiver
                   ? receiver->Judge({mode, txVector, snr, nbits, field, staId})
                   : m_curve.GetSuccessRate(mode, txVector, snr, nbits, field, staId);
    }

    AwgnCurve m_curve;
};

ToneReceiver::ToneReceiver(Radio& radio, const Ledger& ledger)
    : m_radio(radio),
      m_ledger(ledger),
      m_snrFilter([this](const WifiTxVector& txVector, bool isAnswer, double snr) {
          return ReplaceSnr(txVector, isAnswer, snr);
      })
{
}

ToneReceiver::~ToneReceiver()
{
    if (m_errorModel)
    {
        m_errorModel->receiver = nullptr;
    }
}

void
ToneReceiver::Install()
{
    WifiPhy& phy = m_radio.GetPhy();
    if (const auto model = GetErrorRateModel(phy); model != m_errorModel)
    {
        if (m_errorModel)
        {
            m_errorModel->receiver = nullptr;
        }
        m_curve = AwgnCurve(model);
        m_errorModel = CreateObject<ErrorModel>(*this);
        phy.SetErrorRateModel(m_errorModel);
    }
    SetAntennasForGain(phy, CALLED_BY_PHY); // each time, since the Antennas attribute resets it
}

void
ToneReceiver::Reset()
{
    m_event = nullptr;
    m_parts.clear();
}

ResourceUnit
ToneReceiver::GetPrimaryUnit(double width) const
{
    const WifiPhy& phy = m_radio.GetPhy();
    width = std::min<double>(width, phy.GetChannelWidth());
    return {GetPrimarySpan(phy, width), width};
}

ResourceUnit
ToneReceiver::GetHeaderUnit(const WifiTxVector& txVector) const
{
    // As HePhy::GetMeasurementChannelWidth.
    const bool primaryOnly =
        txVector.GetModulationClass() >= WIFI_MOD_CLASS_HE && !txVector.IsUlMu();
    return GetPrimaryUnit(primaryOnly ? 20 : txVector.GetChannelWidth());
}

Reception::Setup
ToneReceiver::MakeSetup(const Transmission::User* user, const ResourceUnit& unit) const
{
    return {user, unit.band, GetNoise(m_radio.GetPhy(), unit.width), m_radio.NullsIdeally()};
}

double
ToneReceiver::GetHeaderSinr(const Signal& wanted) const
{
    // What is on the air now is all that the receiver can have measured.
    Reception::Setup setup = MakeSetup(nullptr, GetHeaderUnit(wanted.frame->txVector));
    setup.idealNulling = true;
    return Reception(m_ledger, wanted, setup)
        .GetEffectiveSinr(Simulator::Now() - TimeStep(1), {1, 0.5, false, 1});
}

ToneReceiver::Part*
ToneReceiver::FindPart(const Chunk& chunk)
{
    if (const Ptr<Event> event = GetCurrentEvent(m_radio.GetPhy()); event && event != m_event)
    {
        m_event = event;
        m_parts.clear();
        const Signal* wanted = m_ledger.Find(*event);
        if (wanted && wanted->frame)
        {
            m_parts.push_back(
                {{m_ledger, *wanted, MakeSetup(nullptr, GetHeaderUnit(chunk.txVector))},
                 nullptr,
                 {},
                 wanted->start});
            if (wanted->frame->radio->WantsReports() && !chunk.txVector.IsUlMu())
            {
                Report(*wanted);
            }
        }
    }
    if (m_parts.empty() || chunk.field != WIFI_PPDU_FIELD_DATA)
    {
        return m_parts.empty() ? nullptr : &m_parts.front();
    }
    for (Part& part : m_parts)
    {
        if (part.user && (part.user->staId == chunk.staId || !chunk.txVector.IsMu()))
        {
            return &part;
        }
    }
    return BeginPayload(chunk);
}

ToneReceiver::Part*
ToneReceiver::BeginPayload(const Chunk& chunk)
{
    for (const Signal& arrival : m_ledger.GetAll())
    {
        const bool carriesPayload = arrival.frame &&
                                    arrival.SharesFrame(m_parts.front().reception.GetWanted()) &&
                                    arrival.GetPayloadStart() < arrival.end;
        const Transmission::User* user =
            carriesPayload ? arrival.frame->Find(chunk.staId) : nullptr;
        if (!user)
        {
            continue;
        }
        const WifiTxVector& sent = arrival.frame->txVector;
        const ResourceUnit unit =
            sent.IsMu() ? user->unit : GetPrimaryUnit(chunk.txVector.GetChannelWidth());
        m_parts.push_back({{m_ledger, arrival, MakeSetup(user, unit)},
                           user,
                           GetMcs(chunk.mode, sent.IsLdpc(), user->streams),
                           arrival.GetPayloadStart()});
        if (m_radio.TracesChannelState())
        {
            m_parts.back().state = std::make_shared<ChannelState>(
                BeginChannelState(m_parts.back().reception, m_event->GetPpdu()));
            Simulator::Schedule(std::max(arrival.end - Simulator::Now(), Time()),
                                &Radio::TraceChannelState,
                                Ptr(&m_radio),
                                m_parts.back().state);
        }
        m_snrFilter.Install(m_radio.GetPhy()); // each time, since a switch of link removes it
        return &m_parts.back();
    }
    return nullptr;
}

void
ToneReceiver::EnterStretch(Part& part, const Time& start)
{
    part.lastStretch = start;
    part.sinr = part.reception.GetEffectiveSinr(start, part.mcs);
    if (part.state)
    {
        KeepIfWorse(part.reception.GetSinrs(start), part.sinr, *part.state);
    }
}

double
ToneReceiver::Judge(const Chunk& chunk)
{
    Part* part = FindPart(chunk);
    if (!part) // it was on the air before the radio had its antennas
    {
        return m_curve.GetSuccessRate(chunk.mode,
                                      chunk.txVector,
                                      chunk.snr,
                                      chunk.bits,
                                      chunk.field,
                                      chunk.staId);
    }
    // The PHY asks about all the chunks of a field or an MPDU when that ends, but not where they
    // lie. Before the payload it may ask about the MAC headers, which moves nothing on.
    const Time now = Simulator::Now();
    const Signal& wanted = part->reception.GetWanted();
    if (now != part->judgedUntil || chunk.field != part->field)
    {
        Time from = std::min(part->judgedUntil, now);
        const Time to = std::min(now, wanted.end);
        auto changes = part->reception.FindChanges(from, to);
        if (!part->user)
        {
            part->mcs = GetMcs(chunk.mode, false, 1);
            if (!changes.empty())
            {
                from = now - GetFieldDuration(chunk.field, chunk.txVector);
                changes = part->reception.FindChanges(from, to);
            }
        }
        part->judgedUntil = std::max(part->judgedUntil, now);
        part->field = chunk.field;
        part->judgedWhole = !changes.empty();
        if (part->judgedWhole)
        {
            return JudgeWhole(*part, chunk, from, changes);
        }
        EnterStretch(*part, from);
    }
    if (part->judgedWhole)
    {
        return 1;
    }
    // ns-3 counts the bits of one stream, but all of them pass one decoder.
    return m_curve.GetSuccessRate(chunk.mode,
                                  part->user ? wanted.frame->txVector : chunk.txVector,
                                  part->sinr,
                                  chunk.bits * part->mcs.streams,
                                  chunk.field,
                                  chunk.staId);
}

double
ToneReceiver::JudgeWhole(Part& part,
                         const Chunk& chunk,
                         const Time& from,
                         const std::vector<Time>& changes)
{
    const Signal& wanted = part.reception.GetWanted();
    const auto rate =
        static_cast<double>(part.user ? chunk.mode.GetDataRate(chunk.txVector, chunk.staId)
                                      : chunk.mode.GetDataRate(chunk.txVector.GetChannelWidth()));
    // Neither code interleaves across time, so a clean stretch cannot make up for a bad one.
    std::vector<CodedStretch> stretches;
    for (std::size_t i = 0; i <= changes.size(); ++i)
    {
        const Time& start = i == 0 ? from : changes[i - 1];
        const Time end = i == changes.size() ? std::min(Simulator::Now(), wanted.end) : changes[i];
        EnterStretch(part, start);
        stretches.push_back({part.sinr, rate * (end - start).GetSeconds()});
    }
    SpreadOverCodewords(stretches, part.mcs);
    double success = 1;
    for (const auto& [sinr, bits] : stretches)
    {
        success *= m_curve.GetSuccessRate(chunk.mode,
                                          part.user ? wanted.frame->txVector : chunk.txVector,
                                          sinr,
                                          static_cast<uint64_t>(bits),
                                          chunk.field,
                                          chunk.staId);
    }
    return success;
}

ChannelReport*
ToneReceiver::Report(const Signal& wanted)
{
    ChannelReport& report = wanted.frame->radio->GetReport(GetLinkAddress(m_radio.GetPhy()));
    // With EMLSR a lesser PHY listens on a link, and the main one takes over for the data.
    const bool lesser = report.receiver && report.receiver != &m_radio &&
                        (report.pair->matrices->rows > wanted.pair->matrices->rows ||
                         report.passband.GetWidth() > wanted.GetPassband().span.GetWidth());
    if (lesser)
    {
        return nullptr;
    }
    report.Measure(m_radio, wanted);
    return &report;
}

double
ToneReceiver::ReplaceSnr(const WifiTxVector& txVector, bool isAnswer, double snr)
{
    const auto part = std::find_if(m_parts.begin(), m_parts.end(), [&](const Part& p) {
        return p.user &&
               (!txVector.IsUlMu() || txVector.GetHeMuUserInfoMap().count(p.user->staId) > 0);
    });
    if (part == m_parts.end() || IsDsss(txVector.GetModulationClass()))
    {
        return snr;
    }
    const Signal& wanted = part->reception.GetWanted();
    // Only the SNR at the end of a frame for this radio goes back to the sender's rate manager.
    if (isAnswer || Simulator::Now() < wanted.end || !m_radio.HasAddress(part->user->address) ||
        !wanted.frame->radio->IsAlive())
    {
        return part->sinr;
    }
    const double loss = part->reception.GetInterferenceLoss(part->lastStretch, part->mcs);
    if (wanted.frame->radio->WantsReports() && !txVector.IsUlMu())
    {
        if (ChannelReport* report = Report(wanted))
        {
            report->NoteInterference(loss);
        }
    }
    ChannelReport report;
    report.Measure(m_radio, wanted);
    return GetSnrForManager(report, *wanted.frame, *part->user, loss);
}

} // namespace ns3::indoorchannel
