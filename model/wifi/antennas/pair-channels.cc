// SPDX-License-Identifier: GPL-2.0-only

#include "pair-channels.h"

#include "../../propagation/model-access.h"

#include <algorithm>

namespace ns3::indoorchannel
{

namespace
{

/// The phase of the fastest scatterer is then off by 0.1 rad at most.
constexpr double SAMPLES_PER_DOPPLER_CYCLE = 16;

constexpr std::size_t MOST_SENDERS = 256;

} // namespace

PairChannel::PairChannel(const ToneAxis& grid, ToneMatrices matrices)
    : grid(grid),
      matrices(std::make_shared<ToneMatrices>(std::move(matrices)))
{
}

const std::shared_ptr<const ToneMatrices>&
PairChannel::Through(const std::shared_ptr<const Precoder>& precoder) const
{
    if (!precoder)
    {
        return matrices;
    }
    for (const Product& product : m_products)
    {
        if (product.precoder == precoder)
        {
            return product.matrices;
        }
    }
    Product& product = m_products[m_oldest++ % m_products.size()];
    product = {precoder, std::make_shared<ToneMatrices>(Precode(*matrices, grid, *precoder))};
    return product.matrices;
}

ToneMatrices
RadioPair::Sample() const
{
    IndoorArrayLink link{{chains, nodes.tx},
                         {receiver.GetCount(), nodes.rx},
                         nodes.frequency,
                         nodes.time};
    for (std::size_t tx = 0; sender && tx < chains; ++tx)
    {
        link.tx[tx] = sender->GetEnd(nodes.tx, tx);
    }
    for (std::size_t rx = 0; rx < link.rx.size(); ++rx)
    {
        link.rx[rx] = receiver.GetEnd(nodes.rx, rx);
    }
    ToneMatrices channel{tones.count, link.rx.size(), link.tx.size(), {}};
    if (tones.count > 1)
    {
        const double offset = tones.first - link.frequency;
        channel.values = model.GetChannelMatrix(link, offset, tones.step, tones.count).values;
    }
    for (std::size_t rx = 0; rx < channel.rows; ++rx)
    {
        for (std::size_t tx = 0; tx < channel.columns; ++tx)
        {
            if (tones.count == 1) // flat fading, which is all that some derived models give
            {
                channel.values.emplace_back(
                    model.GetChannel({link.tx[tx], link.rx[rx], link.frequency, link.time}));
            }
            const float loss = receiver.GetAmplitude(rx) * (sender ? sender->GetAmplitude(tx) : 1);
            for (std::size_t tone = 0; loss != 1 && tone < tones.count; ++tone)
            {
                channel.Get(rx, tx)[tone] *= loss;
            }
        }
    }
    return channel;
}

double
PairChannels::GetSampleTime(const SiteSpecificPropagationLossModel& model, double time)
{
    const auto variation = ModelAccess::GetVariation(model);
    if (!variation)
    {
        return time;
    }
    const double rate = SAMPLES_PER_DOPPLER_CYCLE * variation->dopplerSpread;
    return rate > 0 ? (std::floor(time * rate) + 0.5) / rate : 0;
}

Ptr<const PairChannel>
PairChannels::Find(const void* sender, const RadioPair& pair)
{
    const auto variation = ModelAccess::GetVariation(pair.model);
    if (!variation)
    {
        return Create<PairChannel>(pair.tones, pair.Sample());
    }
    const IndoorLink& link = pair.nodes;
    if (link.time != m_time || m_entries.size() > MOST_SENDERS)
    {
        m_entries.clear();
        m_time = link.time;
    }
    const auto isSenders = [sender](const Entry& entry) { return entry.sender == sender; };
    const auto found = std::find_if(m_entries.begin(), m_entries.end(), isSenders);
    Entry& entry = found == m_entries.end() ? m_entries.emplace_back() : *found;
    // Revisions only count up, so their sum changes with any of them.
    const uint64_t arrays =
        (pair.sender ? pair.sender->GetRevision() : 0) + pair.receiver.GetRevision();
    const Key key{link.tx.position,
                  link.rx.position,
                  link.frequency,
                  pair.tones.first,
                  pair.tones.count,
                  pair.chains,
                  arrays,
                  variation->revision};
    if (!entry.channel || entry.key != key)
    {
        entry = {sender, key, Create<PairChannel>(pair.tones, pair.Sample())};
    }
    return entry.channel;
}

} // namespace ns3::indoorchannel
