// SPDX-License-Identifier: GPL-2.0-only

#include "speed-test.h"

#include "../../model/link/tone-sinr.h"
#include "../../model/support/wavelength.h"
#include "../../model/wifi/access/frame-format.h"
#include "channel-plan.h"
#include "network-plan.h"

#include "ns3/table-based-error-rate-model.h"
#include "ns3/wifi-utils.h"

#include <algorithm>
#include <numeric>

namespace ns3::indoorchannel
{

namespace
{

/// The fading is averaged over so many spots: the station's own, and the rest a wavelength from it.
/// A second or two at one spot averages it less well.
constexpr std::size_t SPOTS = 8;

/// What a standard offers, with the switches that ConfigureDevice sets.
struct Standard
{
    const char* modes;
    WifiModulationClass modulation;
    unsigned mcsCount;
    double mostMpdus; //!< in a frame: the block-acknowledgement window, or 64 kB for 802.11n
};

Standard
GetStandard(const OperatingChannel& channel)
{
    const std::string& name = channel.standard;
    const WifiModulationClass he = WIFI_MOD_CLASS_HE; // whose tones 802.11be keeps
    return name == "n"    ? Standard{"HtMcs", WIFI_MOD_CLASS_HT, 8, 21}
           : name == "ac" ? Standard{"VhtMcs", WIFI_MOD_CLASS_VHT, 10, 64}
           : name == "ax" ? Standard{"HeMcs", he, 12, 256}
                          : Standard{"EhtMcs", he, 14, 1024};
}

Span
GetSpan(const OperatingChannel& channel)
{
    return {GetCentre(channel) - channel.width * 0.5e6, GetCentre(channel) + channel.width * 0.5e6};
}

unsigned
CountStreams(const RadioSetup& radio)
{
    return std::min(radio.streams > 0 ? radio.streams : RadioProfile::MOST_STREAMS,
                    radio.profile.antennas);
}

std::vector<IndoorLink::End>
GetEnds(const WlanNode& node, const IndoorLink::End& first)
{
    std::vector<IndoorLink::End> ends;
    for (const auto& [offset, antenna] : node.GetAntennas(first.antenna))
    {
        ends.push_back({first.position + offset, antenna});
    }
    return ends;
}

float
GetHandAmplitude(const WlanNode& node, std::size_t antenna)
{
    const auto& losses = node.radio->profile.handLossDb;
    return losses.empty() ? 1 : static_cast<float>(DbToRatio(-losses[antenna % losses.size()] / 2));
}

/// \return whether a preamble is detected: over one chain's noise, and by 3 dB after combining
bool
IsDetected(const ToneMatrices& channel, double snr, Combining scheme)
{
    double sum = 0;
    for (const std::complex<float> h : channel.values)
    {
        sum += std::norm(h);
    }
    const bool adds = channel.rows > 1 && scheme != Combining::NONE && scheme != Combining::SEL &&
                      scheme != Combining::SWITCHED;
    return snr * sum / static_cast<double>(channel.values.size()) >= (adds ? 1 : 2);
}

std::size_t
FindStrongestRow(const ToneMatrices& channel)
{
    std::vector<double> powers(channel.rows);
    for (std::size_t i = 0; i < channel.values.size(); ++i)
    {
        powers[i / (channel.columns * channel.tones)] += std::norm(channel.values[i]);
    }
    return std::max_element(powers.begin(), powers.end()) - powers.begin();
}

} // namespace

double
GetNoiseDbm(const WlanNode& receiver, double width)
{
    constexpr double THERMAL_DBM_PER_MHZ = -113.98; // kT at 290 K
    return THERMAL_DBM_PER_MHZ + RatioToDb(width) + receiver.radio->profile.noiseFigureDb;
}

SpeedTest::SpeedTest(const WlanNode& ap, const WlanNode& station, const TrafficSettings& traffic)
    : m_ap(ap),
      m_station(station),
      m_traffic(traffic),
      m_grid(MakeTones(GetSpan(station.channel))),
      m_curve(CreateObject<TableBasedErrorRateModel>()),
      m_down(Describe(ap, station)),
      m_up(Describe(station, ap))
{
    const OperatingChannel& channel = station.channel;
    for (uint32_t tone = 0; tone < m_grid.count; ++tone)
    {
        if (IsUsedTone(m_grid.GetFrequency(tone),
                       GetSpan(channel),
                       GetStandard(channel).modulation))
        {
            m_tones.push_back(tone);
        }
    }
}

SpeedTest::Direction
SpeedTest::Describe(const WlanNode& sender, const WlanNode& receiver) const
{
    const OperatingChannel& channel = m_station.channel;
    const Standard standard = GetStandard(channel);
    const RadioProfile& tx = sender.radio->profile;
    const RadioProfile& rx = receiver.radio->profile;
    const double fullDbm =
        GetSentPower(*sender.radio, GetCentre(sender.channel), sender.channel.width);
    const double chainDbm = fullDbm - RatioToDb(tx.antennas);
    const double excessDb = std::max(sender.radio->powerDbm.value_or(fullDbm) -
                                         RatioToDb(tx.antennas) - tx.chainPowerDbm.At(0),
                                     0.0);
    const double budgetDb =
        tx.efficiencyDb + rx.efficiencyDb - GetNoiseDbm(receiver, channel.width);
    const double legalDbm = tx.GetLegalPower(GetCentre(channel), channel.width);
    Direction direction{receiver.combining.value_or(Combining::MRC),
                        tx.beamforming && standard.modulation != WIFI_MOD_CLASS_HT,
                        DbToRatio(fullDbm + budgetDb),
                        {},
                        {}};
    for (unsigned streams = 1;
         streams <= std::min(CountStreams(*sender.radio), CountStreams(*receiver.radio));
         ++streams)
    {
        direction.unsteered.push_back(
            ShiftCyclically(m_grid, tx.antennas, streams, Fields::HIGH_THROUGHPUT));
        for (unsigned mcs = 0; mcs < standard.mcsCount; ++mcs)
        {
            const bool isHt = standard.modulation == WIFI_MOD_CLASS_HT;
            const WifiMode mode(standard.modes +
                                std::to_string(mcs + (isHt ? 8 * (streams - 1) : 0)));
            WifiTxVector txVector;
            txVector.SetMode(mode);
            txVector.SetPreambleType(GetPreambleForTransmission(mode.GetModulationClass(), false));
            txVector.SetNss(streams);
            txVector.SetChannelWidth(channel.width);
            txVector.SetLdpc(true);
            if (standard.modulation != WIFI_MOD_CLASS_HE)
            {
                txVector.SetGuardInterval(txVector.GetGuardInterval() / 2);
            }
            if (!txVector.IsValid())
            {
                continue;
            }
            // A radio that is turned down is as clean as at a higher MCS; see radios.rst.
            unsigned cleanAs = mcs;
            while (cleanAs < 13 && tx.chainPowerDbm.At(cleanAs + 1) + excessDb > chainDbm + 0.01)
            {
                ++cleanAs;
            }
            const double linearDbm = tx.chainPowerDbm.At(mcs) + excessDb + RatioToDb(tx.antennas);
            direction.rates.push_back(
                {txVector,
                 static_cast<double>(mode.GetDataRate(txVector)) / 1e6,
                 DbToRatio(std::min({fullDbm, linearDbm, legalDbm}) + budgetDb),
                 {DbToRatio(rx.estimationLossDb),
                  (rx.rxEvmDb ? DbToRatio(*rx.rxEvmDb) : 0) +
                      (tx.txEvmDb ? DbToRatio(tx.txEvmDb->At(cleanAs)) : 0)}});
        }
    }
    std::reverse(direction.rates.begin(), direction.rates.end());
    return direction;
}

std::vector<float>
SpeedTest::GetSinrs(const Direction& direction,
                    const ToneMatrices& channel,
                    std::size_t streams,
                    double snr) const
{
    const ToneMatrices precoded =
        direction.steers && channel.columns > streams
            ? Precode(channel, m_grid, Steer(m_grid, {{&channel, streams}}))
            : Precode(channel, m_grid, direction.unsteered[streams - 1]);
    const Combining scheme = direction.combining;
    const Weighting weighting = scheme == Combining::MRC || scheme == Combining::MMSE
                                    ? Weighting::MMSE
                                : scheme == Combining::EGC ? Weighting::EQUAL_GAIN
                                                           : Weighting::ONE_ANTENNA;
    const std::vector snrs(m_tones.size(), snr);
    Mixture mixture{m_tones,
                    {},
                    streams,
                    weighting,
                    scheme == Combining::SEL ? FindStrongestRow(precoded) : 0};
    for (std::size_t stream = 0; stream < streams; ++stream)
    {
        mixture.streams.push_back({&precoded, stream, snrs.data()});
    }
    return GetToneSinrs(mixture);
}

SpeedTest::Choice
SpeedTest::Choose(const Direction& direction, const ToneMatrices& channel, double noiseRise) const
{
    Choice best;
    std::vector<float> ideal;
    std::vector<float> sinrs;
    for (const Rate& rate : direction.rates)
    {
        const double most = best.mbps * best.success * best.success;
        if (rate.mbps <= most)
        {
            continue;
        }
        const std::size_t streams = rate.txVector.GetNss();
        if (ideal.size() != streams * m_tones.size())
        {
            ideal = sinrs = GetSinrs(direction, channel, streams, direction.snr / noiseRise);
        }
        std::transform(ideal.begin(), ideal.end(), sinrs.begin(), [&](double sinr) {
            return static_cast<float>(rate.impairments.Apply(sinr * rate.snr / direction.snr));
        });
        const WifiMode mode = rate.txVector.GetMode();
        const double success = m_curve.GetSuccessRate(
            {mode, rate.txVector, 8 * static_cast<uint64_t>(m_traffic.packetSize)},
            true,
            GetEffectiveSinr(sinrs.data(), sinrs.size(), GetMcs(mode, true, streams)));
        // As the manager judges: a lost MPDU costs its airtime, and holds up the window.
        if (success > 0.5 && rate.mbps * success * success > most)
        {
            best = {rate.mbps, success};
        }
    }
    return best;
}

double
SpeedTest::GetThroughput(const Choice& data, const Choice& back) const
{
    // In us. IEEE Std 802.11-2020, 10.3 and 10.23: best effort's AIFS and its mean back-off, and
    // what goes round a payload: its preamble and, a SIFS later, the block acknowledgement.
    constexpr double AIFS = 43;
    constexpr double BACK_OFF = 7.5 * 9;
    constexpr double EXCHANGE = 48 + 16 + 36;
    constexpr double FRAMING = 44;     // bytes for each packet, when two share an MPDU
    constexpr double TCP_HEADERS = 52; // bytes, and so the size of an acknowledgement
    constexpr double ACK_FRAMING = 24;
    // When the sender wins the air twice, one turn of acknowledgements answers both.
    constexpr double ACK_TURNS = 2.0 / 3;

    const OperatingChannel& channel = m_station.channel;
    const double bytes = m_traffic.packetSize;
    const bool hasAmsdu = channel.band > 3 || channel.standard == "n";
    const double perMpdu = hasAmsdu ? 2 : 1;
    const double packets = std::clamp(std::ceil(data.mbps * 1e6 * QUEUED_AIRTIME / (8 * bytes)),
                                      2.0,
                                      perMpdu * GetStandard(channel).mostMpdus);
    const auto getAirtime = [&](double frameBytes, double mbps) {
        // RTS and CTS go before a long frame, at the band's lowest rate: 1 or 6 Mbit/s.
        const double protection = channel.band < 3 ? 352 + 10 + 304 + 10 : 52 + 16 + 44 + 16;
        return AIFS + (frameBytes > 2346 ? protection : 0) + EXCHANGE + 8 * frameBytes / mbps;
    };
    double turn = BACK_OFF + getAirtime(packets * (bytes + FRAMING), data.mbps);
    if (m_traffic.tcp)
    {
        turn += ACK_TURNS *
                getAirtime(packets / 2 * (TCP_HEADERS + ACK_FRAMING) / ACK_TURNS, back.mbps);
    }
    const double payload = bytes - (m_traffic.tcp ? TCP_HEADERS : m_traffic.headerBytes);
    return packets * std::pow(data.success, perMpdu) * 8 * payload / turn;
}

SpeedTest::Result
SpeedTest::Predict(const SiteSpecificPropagationLossModel& model,
                   const IndoorLink& link,
                   double noiseRise) const
{
    // As one array, the spots share a trace.
    IndoorArrayLink arrays{GetEnds(m_ap, link.tx), {}, link.frequency, link.time};
    for (std::size_t spot = 0; spot < SPOTS; ++spot)
    {
        const auto shift = std::polar(spot == 0 ? 0 : Wavelength(link.frequency),
                                      2 * M_PI * static_cast<double>(spot) / (SPOTS - 1));
        const auto ends =
            GetEnds(m_station,
                    {link.rx.position + Vector(shift.real(), shift.imag(), 0), link.rx.antenna});
        arrays.rx.insert(arrays.rx.end(), ends.begin(), ends.end());
    }
    const auto matrix =
        model.GetChannelMatrix(arrays, m_grid.first - link.frequency, m_grid.step, m_grid.count);
    ToneMatrices down{m_grid.count, arrays.rx.size() / SPOTS, arrays.tx.size()};
    ToneMatrices up{m_grid.count, down.columns, down.rows};
    Result mean;
    Choice back;
    for (std::size_t spot = 0; spot < SPOTS; ++spot)
    {
        std::copy_n(&matrix.values[spot * down.values.size()],
                    down.values.size(),
                    down.values.begin());
        for (std::size_t own = 0; own < down.rows; ++own)
        {
            for (std::size_t ap = 0; ap < down.columns; ++ap)
            {
                const float hands = GetHandAmplitude(m_station, own) * GetHandAmplitude(m_ap, ap);
                for (std::size_t tone = 0; tone < m_grid.count; ++tone)
                {
                    up.Get(ap, own)[tone] = down.Get(own, ap)[tone] *= hands;
                }
            }
        }
        if (!IsDetected(down, m_down.snr, m_down.combining) ||
            !IsDetected(up, m_up.snr, m_up.combining))
        {
            continue;
        }
        if (back.mbps == 0) // acknowledgements take little time, so one look serves
        {
            back = m_traffic.down ? Choose(m_up, up, 1) : Choose(m_down, down, 1);
        }
        const Choice data =
            m_traffic.down ? Choose(m_down, down, noiseRise) : Choose(m_up, up, noiseRise);
        if (data.mbps > 0 && back.mbps > 0)
        {
            mean.phyRate += data.mbps / SPOTS;
            mean.throughput += GetThroughput(data, back) / SPOTS;
        }
    }
    return mean;
}

} // namespace ns3::indoorchannel
