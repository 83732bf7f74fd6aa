// SPDX-License-Identifier: GPL-2.0-only

#include "sinr-audit.h"

#include "ns3/error-rate-model.h"
#include "ns3/node-list.h"
#include "ns3/preamble-detection-model.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-phy.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-spectrum-signal-parameters.h"
#include "ns3/wifi-utils.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

namespace ns3::indoortest
{

namespace
{

/// dB. The frequency response is summed in single precision.
constexpr double TOLERANCE = 0.002;

} // namespace

class SinrAudit::Detector : public PreambleDetectionModel
{
  public:
    explicit Detector(SinrAudit& audit)
        : m_audit(audit)
    {
    }

    bool IsPreambleDetected(double /* rssi */, double snr, double width) const override
    {
        return m_audit.OnPreamble(snr, width);
    }

  private:
    SinrAudit& m_audit;
};

class SinrAudit::ErrorModel : public ErrorRateModel
{
  public:
    explicit ErrorModel(SinrAudit& audit)
        : m_audit(audit)
    {
    }

  private:
    double DoGetChunkSuccessRate(WifiMode /* mode */,
                                 const WifiTxVector& txVector,
                                 double snr,
                                 uint64_t /* nbits */,
                                 uint8_t /* numRxAntennas */,
                                 WifiPpduField field,
                                 uint16_t /* staId */) const override
    {
        if (field != WIFI_PPDU_FIELD_DATA)
        {
            return RatioToDb(snr) > 2 ? 1 : 0;
        }
        txVector.IsMu() ? m_audit.OnOfdmaChunk(snr) : m_audit.OnChunk(snr);
        return 1;
    }

    SinrAudit& m_audit;
};

SinrAudit::SinrAudit(WifiRig& rig,
                     unsigned device,
                     Combining scheme,
                     unsigned antennas,
                     unsigned primary)
    : m_rig(rig),
      m_device(device),
      m_phy(rig.GetPhy(device)),
      m_scheme(scheme),
      m_antennas(antennas),
      m_primary(primary)
{
    rig.AddDiversity(device, scheme, antennas);
    m_phy->SetPreambleDetectionModel(CreateObject<Detector>(*this));
    m_phy->SetErrorRateModel(CreateObject<ErrorModel>(*this));
    Connect<WifiTxVector, Time>(m_phy, "PhyRxPayloadBegin", [this](const auto& txVector, Time) {
        CheckMpdu();
        m_mpduStart = Simulator::Now();
        m_payloadWidth = txVector.GetChannelWidth();
    });
    if (DynamicCast<SpectrumChannel>(rig.GetChannel()))
    {
        const bool he = rig.GetTxVector(device).GetModulationClass() == WIFI_MOD_CLASS_HE;
        m_spacing = he ? 78125 : 312500;
        Connect<Ptr<SpectrumSignalParameters>>(rig.GetChannel(),
                                               "TxSigParams",
                                               [this](auto params) { NoteSpectrum(*params); });
        return;
    }
    for (unsigned sender = 0; sender < NodeList::GetNNodes(); ++sender)
    {
        Watch(sender);
    }
}

void
SinrAudit::Watch(unsigned device)
{
    const auto note = [this,
                       device](const WifiConstPsduMap& psdus, const auto& vector, double watts) {
        const Time duration = WifiPhy::CalculateTxDuration(psdus, vector, m_phy->GetPhyBand());
        Note(device, Signal::NO_FRAME, duration, {watts});
        const double scale = YANS_SCALES_SENSITIVITY ? vector.GetChannelWidth() / 20.0 : 1;
        const Signal& signal = m_signals.back();
        // The threshold is for one chain: the selected one, or the mean of all.
        const bool selects = m_scheme == Combining::SEL;
        const double chain =
            CombinedPower(selects ? m_scheme : Combining::MRC, signal, signal, {0, 0, 0}) /
            (selects ? 1 : m_antennas);
        if (!(chain >= DbmToW(m_phy->GetRxSensitivity()) * scale))
        {
            m_signals.pop_back();
        }
    };
    if (device != m_device)
    {
        Connect<WifiConstPsduMap, WifiTxVector, double>(m_rig.GetPhy(device),
                                                        "PhyTxPsduBegin",
                                                        note);
    }
}

void
SinrAudit::NoteSpectrum(const SpectrumSignalParameters& params)
{
    const unsigned sender = params.txPhy->GetDevice()->GetNode()->GetId();
    if (sender == m_device)
    {
        return;
    }
    const int reach = static_cast<int>(m_phy->GetChannelWidth() * 1e6 / 2 / m_spacing);
    std::vector<double> watts;
    auto first = params.psd->ConstBandsBegin();
    const auto last = params.psd->ConstBandsEnd();
    for (int index = -reach; index <= reach; ++index)
    {
        const double low = m_phy->GetFrequency() * 1e6 + (index - 0.5) * m_spacing;
        const double high = low + m_spacing;
        first = std::find_if(first, last, [low](const BandInfo& band) { return band.fh > low; });
        double& sum = watts.emplace_back();
        for (auto band = first; band != last && band->fl < high; ++band)
        {
            sum += (*params.psd)[band - params.psd->ConstBandsBegin()] *
                   (std::min(band->fh, high) - std::max(band->fl, low));
        }
    }
    const auto* wifi = dynamic_cast<const WifiSpectrumSignalParameters*>(&params);
    Note(sender, wifi ? wifi->ppdu->GetUid() : Signal::NO_FRAME, params.duration, watts);
}

void
SinrAudit::Note(unsigned sender, uint64_t frame, Time duration, std::vector<double> watts)
{
    const Time now = Simulator::Now();
    CheckMpdu();
    m_signals.remove_if([now](const Signal& s) { return s.end < now - MilliSeconds(6); });
    const double distance =
        CalculateDistance(TapModel::GetPosition(sender), TapModel::GetPosition(m_device));
    const Time start = now + Seconds(distance / 299792458);
    Signal signal{sender, frame, start, start + duration, std::move(watts), {}, 0};
    const double rxGain = DbToRatio(m_phy->GetRxGain());
    for (double& power : signal.watts)
    {
        power *= rxGain;
    }
    const double lowest =
        m_phy->GetFrequency() * 1e6 - (double(signal.watts.size()) - 1) / 2 * m_spacing;
    for (unsigned antenna = 0; antenna < m_antennas; ++antenna)
    {
        const Taps taps = m_rig.GetTaps().Get({sender, 0}, {m_device, antenna});
        auto& h = signal.h.emplace_back(signal.watts.size());
        for (std::size_t k = 0; k < h.size(); ++k)
        {
            h[k] = ResponseAt(taps, lowest + double(k) * m_spacing);
        }
    }
    signal.best = FindBestAntenna(signal);
    for (const Signal& preamble : m_signals)
    {
        if (frame != Signal::NO_FRAME && preamble.frame == frame && preamble.sender == sender &&
            preamble.end == start)
        {
            signal.best = preamble.best;
        }
    }
    m_signals.push_back(std::move(signal));
}

void
SinrAudit::Forget()
{
    for (const Signal& signal : m_signals)
    {
        m_unknownUntil = std::max(m_unknownUntil, signal.end);
    }
}

Subcarriers
SinrAudit::GetPrimary(double width) const
{
    if (m_spacing == 0)
    {
        return {0, 0, width};
    }
    // A band has the subcarrier on its lower edge, and not that on its upper one.
    const int count = static_cast<int>(width * 1e6 / m_spacing);
    const int index = static_cast<int>(m_primary * 20 / width);
    const int first =
        index * count - static_cast<int>(m_phy->GetChannelWidth() * 1e6 / 2 / m_spacing);
    return {first, first + count - 1, width};
}

std::vector<const Signal*>
SinrAudit::GetOthers(const Signal& wanted, Time from, Time to) const
{
    std::vector<const Signal*> others;
    for (const Signal& signal : m_signals)
    {
        const bool same = (signal.sender == wanted.sender && signal.start == wanted.start) ||
                          (signal.frame != Signal::NO_FRAME && signal.frame == wanted.frame);
        if (!same && signal.start < to && from < signal.end)
        {
            others.push_back(&signal);
        }
    }
    return others;
}

void
SinrAudit::Compare(const std::string& what, double actualDb, double expectedDb)
{
    if (!(std::abs(actualDb - expectedDb) < TOLERANCE) && m_tally.mismatch.empty())
    {
        std::ostringstream text;
        text << what << " at " << Simulator::Now() << ": " << actualDb << ", not " << expectedDb;
        m_tally.mismatch = text.str();
    }
}

bool
SinrAudit::OnPreamble(double snr, double width)
{
    CheckMpdu();
    const Time now = Simulator::Now();
    const Time start = now - MicroSeconds(4);
    m_wanted.reset();
    for (const Signal& signal : m_signals)
    {
        if (signal.start == start && (m_spacing == 0 || signal.frame != Signal::NO_FRAME))
        {
            m_wanted = signal;
        }
    }
    Compare("signals that start with the preamble", m_wanted.has_value(), 1);
    if (!m_wanted || start < m_unknownUntil)
    {
        m_wanted.reset();
        return RatioToDb(snr) > 0;
    }
    const auto sameFrame = [this](const Signal& s) {
        return s.frame != Signal::NO_FRAME && s.frame == m_wanted->frame && s.end > m_wanted->start;
    };
    if (std::count_if(m_signals.begin(), m_signals.end(), sameFrame) < 2) // not a sum of uplinks
    {
        const auto others = GetOthers(*m_wanted, now - TimeStep(1), now);
        Compare("preamble", RatioToDb(snr), SinrDb(m_scheme, *m_wanted, others, GetPrimary(width)));
        ++m_tally.preambles;
    }
    return RatioToDb(snr) > 0;
}

void
SinrAudit::OnChunk(double snr)
{
    // The PHY goes through an MPDU's chunks when the MPDU ends.
    CheckMpdu();
    m_mpduEnd = Simulator::Now();
    m_chunks.push_back(RatioToDb(snr));
}

void
SinrAudit::CheckMpdu()
{
    if (m_chunks.empty() || m_mpduEnd == Simulator::Now())
    {
        return;
    }
    if (m_wanted)
    {
        const Time end = std::min(m_mpduEnd, m_wanted->end);
        std::set<Time> edges{m_mpduStart, end};
        const auto others = GetOthers(*m_wanted, m_mpduStart, end);
        for (const Signal* other : others)
        {
            edges.insert({std::max(other->start, m_mpduStart), std::min(other->end, end)});
        }
        Compare("chunks in an MPDU", double(m_chunks.size()), double(edges.size() - 1));
        auto edge = edges.begin();
        for (std::size_t i = 0; i < std::min(m_chunks.size(), edges.size() - 1); ++i, ++edge)
        {
            const auto present = GetOthers(*m_wanted, *edge, *std::next(edge));
            const auto band = GetPrimary(m_payloadWidth);
            Compare("chunk", m_chunks[i], SinrDb(m_scheme, *m_wanted, present, band));
        }
        ++m_tally.mpdus;
        m_tally.interfered += others.empty() ? 0 : 1;
        m_tally.chunks.insert(m_tally.chunks.end(), m_chunks.begin(), m_chunks.end());
    }
    m_chunks.clear();
    m_mpduStart = m_mpduEnd;
}

void
SinrAudit::OnOfdmaChunk(double snr)
{
    // The interference must be steady. The value is that of one sender in one resource unit.
    const Time now = Simulator::Now();
    const Time before = now - MicroSeconds(1);
    double nearest = INFINITY;
    bool shared = false;
    for (const Signal& wanted : m_signals)
    {
        if (wanted.frame == Signal::NO_FRAME || wanted.start > before || wanted.end < before)
        {
            continue;
        }
        for (const Signal* other : GetOthers(wanted, wanted.start, now))
        {
            if (other->frame != Signal::NO_FRAME)
            {
                return; // a collision
            }
        }
        const auto others = GetOthers(wanted, before - TimeStep(1), before);
        for (const Subcarriers& unit : {Subcarriers{-122, -17, 8}, {17, 122, 8}, {-122, 122, 20}})
        {
            const double expected = SinrDb(m_scheme, wanted, others, unit);
            if (std::abs(expected - RatioToDb(snr)) < std::abs(nearest - RatioToDb(snr)))
            {
                nearest = expected;
                shared = unit.width < 20;
            }
        }
    }
    Compare("OFDMA chunk", RatioToDb(snr), nearest);
    m_tally.ofdmaChunks += shared ? 1 : 0;
}

const SinrAudit::Tally&
SinrAudit::Finish()
{
    CheckMpdu();
    return m_tally;
}

} // namespace ns3::indoortest
