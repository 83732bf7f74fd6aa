// SPDX-License-Identifier: GPL-2.0-only

#include "transmitter.h"

#include "../../support/indoor-channel-error.h"

#include "ns3/log.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-remote-station-manager.h"
#include "ns3/wifi-utils.h"

namespace ns3::indoorchannel
{

NS_LOG_COMPONENT_DEFINE("IndoorTransmitter");

namespace
{

/// \return some consecutive tones of the matrices
ToneMatrices
Cut(const ToneMatrices& whole, std::size_t first, std::size_t count)
{
    ToneMatrices part{count, whole.rows, whole.columns};
    for (std::size_t element = 0; element < whole.rows * whole.columns; ++element)
    {
        std::copy_n(whole.Get(0, element) + first, count, part.Get(0, element));
    }
    return part;
}

/// Makes the tones of the whole that lie in the band those of the part.
void
Paste(const Precoder& part, const Span& band, Precoder& whole)
{
    for (std::size_t tone = 0; tone < whole.grid.count; ++tone)
    {
        const double frequency = whole.grid.GetFrequency(tone);
        for (std::size_t row = 0; row < whole.matrices.rows && band.Contains(frequency); ++row)
        {
            for (std::size_t column = 0; column < whole.matrices.columns; ++column)
            {
                whole.matrices.Get(row, column)[tone] =
                    column < part.matrices.columns
                        ? part.matrices.Get(row, column)[part.grid.FindNearest(frequency)]
                        : 0;
            }
        }
    }
}

} // namespace

std::size_t
Transmitter::GetChains()
{
    const std::size_t antennas = m_radio.GetArray().GetCount();
    const bool perTone = m_radio.JudgesEachTone();
    const std::size_t streams = perTone ? m_radio.GetPhy().GetMaxSupportedTxSpatialStreams() : 1;
    const bool steers = perTone && m_radio.m_beamforming;
    if (m_radio.m_transmitAntenna == TransmitAntenna::LAST_HEARD)
    {
        return steers || streams > 1 ? std::min(antennas, MAX_CHAINS) : antennas;
    }
    const bool all = steers || (m_radio.m_transmitAntenna == TransmitAntenna::AUTOMATIC &&
                                (streams > 1 || !m_radio.HasOwnAntennas()));
    return std::min(all ? MAX_CHAINS : streams, antennas);
}

std::optional<std::size_t>
Transmitter::ChooseAntenna(Mac48Address address) const
{
    if (m_radio.m_transmitAntenna == TransmitAntenna::AUTOMATIC)
    {
        return {};
    }
    const auto peer = m_bestAntennas.find(address);
    const bool known =
        m_radio.m_transmitAntenna == TransmitAntenna::LAST_HEARD && peer != m_bestAntennas.end();
    return known ? peer->second : 0;
}

bool
Transmitter::FormsBeams(WifiModulationClass modulation, std::size_t streams)
{
    // Real devices steer from 802.11ac on, and gain only with more chains than streams.
    return m_radio.m_beamforming && m_radio.JudgesEachTone() &&
           (!m_sounding.IsReal() || (modulation >= WIFI_MOD_CLASS_VHT && GetChains() > streams));
}

double
Transmitter::GetBackOff(WifiMode mode, double width, std::size_t streams)
{
    const auto& profile = m_radio.GetProfile();
    if (!profile)
    {
        return 1;
    }
    const bool all = m_radio.m_transmitAntenna == TransmitAntenna::AUTOMATIC ||
                     FormsBeams(mode.GetModulationClass(), streams);
    const double linear = profile->chainPowerDbm.At(GetMcsIndex(mode)) +
                          RatioToDb(static_cast<double>(all ? GetChains() : streams));
    const double legal = profile->GetLegalPower(m_radio.GetPhy().GetFrequency() * 1e6, width);
    return std::min(DbToRatio(std::min(linear, legal) - m_phyPowerDbm), 1.0);
}

Ptr<const Transmission>
Transmitter::Send(const WifiConstPsduMap& psdus, const WifiTxVector& txVector, double watts)
{
    WifiPhy& phy = m_radio.GetPhy();
    m_phyPowerDbm = WToDbm(watts) - phy.GetTxGain();
    const auto frame = Create<Transmission>();
    frame->radio = &m_radio;
    frame->txVector = txVector;
    frame->holes = GetHoles(phy, txVector);
    frame->chains = GetChains();
    frame->preamble = WifiPhy::CalculatePhyPreambleAndHeaderDuration(txVector);
    NS_ASSERT_MSG(!psdus.empty(), "a frame without a payload");
    const Mac48Address addressee =
        psdus.size() == 1 ? psdus.begin()->second->GetAddr1() : Mac48Address::GetBroadcast();
    frame->antenna = ChooseAntenna(addressee).value_or(0);
    frame->steered = frame->unsteered = GetUnsteered(addressee, 1, Fields::LEGACY);
    for (const auto& [staId, psdu] : psdus)
    {
        const std::size_t streams = txVector.GetNss(staId);
        Transmission::User user{staId, psdu->GetAddr1(), m_radio.JudgesEachTone() ? streams : 1};
        double width = txVector.GetChannelWidth();
        bool agreed = txVector.IsLdpc();
        if (txVector.IsMu())
        {
            user.unit = GetResourceUnit(phy, txVector, staId);
            // ns-3's scheduler makes its own TXVECTOR, and never sets the flag.
            const auto manager = user.address.IsGroup() ? nullptr : GetRateManager(phy);
            agreed = agreed || (manager && manager->UseLdpcForDestination(user.address));
            width = txVector.IsUlMu() ? user.unit.width : width;
        }
        const WifiMode mode = txVector.GetMode(staId);
        user.ldpc = UsesLdpc(mode, txVector.IsMu() ? user.unit.width : width, streams, agreed);
        frame->backOff = std::min(frame->backOff, GetBackOff(mode, width, streams));
        user.precoder = frame->unsteered;
        frame->users.push_back(user);
    }
    Transmission::User& first = frame->users.front();
    if (const auto modulation = txVector.GetModulationClass(); modulation >= WIFI_MOD_CLASS_HT)
    {
        frame->training = GetFieldDuration(WIFI_PPDU_FIELD_TRAINING, txVector);
        if (m_radio.JudgesEachTone() && txVector.IsDlMu())
        {
            PrecodeUnits(*frame);
        }
        else if (m_radio.JudgesEachTone())
        {
            frame->steered = first.precoder = GetPrecoder(first.address, modulation, first.streams);
        }
    }
    if (const Time sounding = m_sounding.TakeAirtime(); sounding.IsStrictlyPositive())
    {
        // ns-3 has no frames for it, so it takes the medium after this frame's own exchange.
        const Time busy = WifiPhy::CalculateTxDuration(psdus, txVector, phy.GetPhyBand()) +
                          psdus.begin()->second->GetDuration() + sounding;
        frame->soundingEnd = Simulator::Now() + busy;
        SetNav(phy, busy);
    }
    NS_LOG_DEBUG(txVector << " from " << frame->chains << " chains, backed off by "
                          << -RatioToDb(frame->backOff) << " dB, "
                          << (first.ldpc ? "LDPC" : "BCC"));
    return frame;
}

std::shared_ptr<const Precoder>
Transmitter::GetUnsteered(Mac48Address address, std::size_t streams, Fields fields)
{
    const std::size_t chains = GetChains();
    if (streams > chains)
    {
        throw IndoorChannelError(Describe(*m_radio.GetPhy().GetDevice()) + " sends " +
                                 std::to_string(streams) + " streams on the same tones from " +
                                 std::to_string(chains) +
                                 " antennas: give it more antennas, or fewer streams");
    }
    if (chains == 1)
    {
        return nullptr;
    }
    const auto antenna = ChooseAntenna(address);
    const std::size_t first = antenna && streams == 1 && *antenna < chains ? *antenna : 0;
    const Span channel = GetChannelSpan(m_radio.GetPhy());
    const int way = antenna ? static_cast<int>(first) : -1 - static_cast<int>(fields);
    auto& precoder = m_unsteered[{channel.low, channel.high, chains, streams, way}];
    if (!precoder)
    {
        precoder = std::make_shared<Precoder>(
            antenna ? SendDirectly(chains, streams, first)
                    : ShiftCyclically(MakeTones(channel), chains, streams, fields));
    }
    return precoder;
}

std::shared_ptr<const Precoder>
Transmitter::GetPrecoder(Mac48Address address, WifiModulationClass modulation, std::size_t streams)
{
    if (modulation < WIFI_MOD_CLASS_HT)
    {
        return GetUnsteered(address, 1, Fields::LEGACY);
    }
    auto unsteered = GetUnsteered(address, streams, Fields::HIGH_THROUGHPUT);
    const auto sounded = unsteered && FormsBeams(modulation, streams)
                             ? m_sounding.GetChannel(address, GetChains())
                             : nullptr;
    if (!sounded)
    {
        return unsteered;
    }
    Steering& steering = m_steerings[{address, streams}];
    if (steering.channel != sounded->matrices)
    {
        const ServedUser user{sounded->matrices.get(),
                              streams,
                              m_sounding.IsReal() ? SINGLE_USER_PSI_BITS : 0};
        steering = {sounded->matrices, std::make_shared<Precoder>(Steer(sounded->grid, {user}))};
    }
    return steering.precoder;
}

std::shared_ptr<const Precoder>
Transmitter::SteerUnit(const std::vector<Transmission::User*>& users,
                       WifiModulationClass modulation)
{
    if (users.size() == 1 && !FormsBeams(modulation, users.front()->streams))
    {
        return nullptr;
    }
    ToneAxis grid = MakeTones(GetChannelSpan(m_radio.GetPhy()));
    const std::size_t first = grid.FindNearest(users.front()->unit.band.low);
    grid = {grid.GetFrequency(first),
            grid.step,
            grid.FindNearest(users.front()->unit.band.high) + 1 - first};
    std::vector<ToneMatrices> channels;
    channels.reserve(users.size()); // the served users point at them
    const unsigned psiBits = users.size() > 1 ? MULTI_USER_PSI_BITS : SINGLE_USER_PSI_BITS;
    std::vector<ServedUser> served;
    for (const Transmission::User* user : users)
    {
        const auto sounded = m_sounding.GetChannel(user->address, GetChains());
        if (!sounded)
        {
            return nullptr;
        }
        channels.push_back(Cut(*sounded->matrices, first, grid.count));
        served.push_back({&channels.back(), user->streams, m_sounding.IsReal() ? psiBits : 0});
    }
    return std::make_shared<Precoder>(Steer(grid, served));
}

void
Transmitter::PrecodeUnits(Transmission& frame)
{
    std::map<double, std::vector<Transmission::User*>> units;
    for (Transmission::User& user : frame.users)
    {
        units[user.unit.band.low].push_back(&user);
    }
    const auto getUnsteered = [this](std::size_t streams) {
        return GetUnsteered(Mac48Address::GetBroadcast(), streams, Fields::HIGH_THROUGHPUT);
    };
    std::size_t mostStreams = 1;
    for (const auto& [low, users] : units)
    {
        std::size_t streams = 0;
        for (Transmission::User* user : users)
        {
            user->firstColumn = streams;
            streams += user->streams;
        }
        mostStreams = std::max(mostStreams, streams);
        const auto unsteered = getUnsteered(streams);
        const auto steered =
            unsteered ? SteerUnit(users, frame.txVector.GetModulationClass()) : nullptr;
        for (Transmission::User* user : users)
        {
            user->precoder = steered ? steered : unsteered;
        }
    }
    if (frame.chains > 1)
    {
        // ns-3 sends power in the units that nobody has, too.
        const Span channel = GetChannelSpan(m_radio.GetPhy());
        const ToneAxis grid = MakeTones(channel);
        Precoder whole{grid, {grid.count, frame.chains, mostStreams}};
        Paste(*getUnsteered(1), channel, whole);
        for (const auto& [low, users] : units)
        {
            Paste(*users.front()->precoder, users.front()->unit.band, whole);
        }
        frame.steered = std::make_shared<Precoder>(std::move(whole));
    }
}

} // namespace ns3::indoorchannel
