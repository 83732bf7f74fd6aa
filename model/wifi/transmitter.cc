// SPDX-License-Identifier: GPL-2.0-only

#include "transmitter.h"

#include "../support/indoor-channel-error.h"
#include "radio.h"

#include "ns3/wifi-net-device.h"
#include "ns3/wifi-psdu.h"

namespace ns3::indoorchannel
{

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

Ptr<const Transmission>
Transmitter::Prepare(const WifiConstPsduMap& psdus, const WifiTxVector& txVector)
{
    const auto frame = Create<Transmission>();
    frame->radio = &m_radio;
    frame->node = m_radio.GetPhy().GetDevice()->GetNode()->GetId();
    frame->txVector = txVector;
    frame->holes = GetHoles(m_radio.GetPhy(), txVector);
    frame->chains = m_radio.GetChains();
    frame->preamble = WifiPhy::CalculatePhyPreambleAndHeaderDuration(txVector);
    for (const auto& [staId, psdu] : psdus)
    {
        Transmission::User user{staId, psdu->GetAddr1(), txVector.GetNss(staId)};
        if (txVector.IsMu())
        {
            user.unit = GetResourceUnit(m_radio.GetPhy(), txVector, staId);
        }
        frame->users.push_back(user);
    }
    Transmission::User& first = frame->users.front();
    const Mac48Address addressee = psdus.size() == 1 ? first.address : Mac48Address::GetBroadcast();
    frame->unsteered = GetUnsteered(addressee, 1, Fields::LEGACY);
    if (txVector.GetModulationClass() < WIFI_MOD_CLASS_HT)
    {
        frame->steered = first.precoder = frame->unsteered;
        return frame;
    }
    frame->training = GetFieldDuration(WIFI_PPDU_FIELD_TRAINING, txVector);
    if (txVector.IsDlMu())
    {
        PrecodeUnits(*frame);
    }
    else
    {
        frame->steered = first.precoder =
            GetPrecoder(first.address, txVector.GetModulationClass(), first.streams);
    }
    return frame;
}

std::shared_ptr<const Precoder>
Transmitter::GetUnsteered(Mac48Address address, std::size_t streams, Fields fields)
{
    const std::size_t chains = m_radio.GetChains();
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
    const auto antenna = m_radio.ChooseAntenna(address);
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
    const auto sounded = unsteered && m_radio.FormsBeams() ? m_radio.Sound(address) : nullptr;
    if (!sounded)
    {
        return unsteered;
    }
    Steering& steering = m_steerings[{address, streams}];
    if (steering.channel != sounded->matrices)
    {
        steering = {
            sounded->matrices,
            std::make_shared<Precoder>(Steer(sounded->grid, {{sounded->matrices.get(), streams}}))};
    }
    return steering.precoder;
}

std::shared_ptr<const Precoder>
Transmitter::SteerUnit(const std::vector<Transmission::User*>& users)
{
    if (users.size() == 1 && !m_radio.FormsBeams())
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
    std::vector<ServedUser> served;
    for (const Transmission::User* user : users)
    {
        const auto sounded = m_radio.Sound(user->address);
        if (!sounded)
        {
            return nullptr;
        }
        channels.push_back(Cut(*sounded->matrices, first, grid.count));
        served.push_back({&channels.back(), user->streams});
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
        const auto steered = unsteered ? SteerUnit(users) : nullptr;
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
