// SPDX-License-Identifier: GPL-2.0-only

#include "matrix-channel-model.h"

#include "../propagation/model-access.h"
#include "../support/indoor-channel-error.h"
#include "../support/wavelength.h"

#include "ns3/antenna-model.h"
#include "ns3/double.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <map>

namespace ns3::indoorchannel
{

#if INDOOR_CHANNEL_NS3_MINOR >= 37

namespace
{

constexpr std::size_t MOST_CLUSTERS = 255; // ns-3.37 counts them in a byte
constexpr double DEGREES = 180 / M_PI;

/// The elements of a phased array that have one polarisation.
class Element : public AntennaModel
{
  public:
    Element(const PhasedArrayModel& array, uint8_t polarisation)
        : m_array(array),
          m_polarisation(polarisation)
    {
    }

    double GetGainDb(Angles direction) override
    {
        const auto [alongAzimuth, alongInclination] = GetField(direction);
        return IndoorGainToDb(alongAzimuth * alongAzimuth + alongInclination * alongInclination);
    }

    /// \return its field in a few directions, which changes whenever the array is turned
    std::vector<double> GetFingerprint() const
    {
        std::vector<double> fields;
        for (const double angle : {0.4, 1.3, 2.1})
        {
            const auto [first, second] = GetField({3 * angle - 4, angle});
            fields.insert(fields.end(), {first, second});
        }
        return fields;
    }

    /// \return the way that its field points, where that is strongest
    Vector GetAxis()
    {
        Angles best(0, M_PI / 2);
        for (int i = 0; i < 36 * 18; ++i)
        {
            const int ring = i / 36;
            const Angles direction((i % 36 - 18) * 10 / DEGREES, (ring + 0.5) * 10 / DEGREES);
            best = GetGainDb(direction) > GetGainDb(best) + 1e-6 ? direction : best;
        }
        const auto [horizontal, vertical] = GetField(best);
        const double azimuth = best.GetAzimuth();
        const double inclination = best.GetInclination();
        return {
            horizontal * std::sin(azimuth) - vertical * std::cos(inclination) * std::cos(azimuth),
            -horizontal * std::cos(azimuth) - vertical * std::cos(inclination) * std::sin(azimuth),
            vertical * std::sin(inclination)};
    }

  private:
    std::pair<double, double> GetField(const Angles& direction) const
    {
#if INDOOR_CHANNEL_NS3_MINOR >= 41
        return m_array.GetElementFieldPattern(direction, m_polarisation);
#else
        return m_polarisation == 0 ? m_array.GetElementFieldPattern(direction)
                                   : std::pair(0.0, 0.0);
#endif
    }

    const PhasedArrayModel& m_array;
    uint8_t m_polarisation;
};

uint32_t
GetNodeId(const MobilityModel& mobility)
{
    const auto node = mobility.GetObject<Node>();
    if (!node)
    {
        throw IndoorChannelError("ns-3's matrix channels need each mobility model on a node");
    }
    return node->GetId();
}

double
Dot(const Vector& a, const Vector& b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

class MatrixChannelModel : public MatrixBasedChannelModel
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId tid =
            TypeId("ns3::indoorchannel::MatrixChannelModel")
                .SetParent<Object>()
                .SetGroupName("IndoorChannel")
                .AddAttribute("Frequency",
                              "The carrier in Hz.",
                              DoubleValue(5.18e9),
                              MakeDoubleAccessor(&MatrixChannelModel::m_frequency),
                              MakeDoubleChecker<double>(1e6, 1e12));
        return tid;
    }

    explicit MatrixChannelModel(const Ptr<SiteSpecificPropagationLossModel>& model)
        : m_model(model)
    {
    }

    Ptr<const ChannelMatrix> GetChannel(Ptr<const MobilityModel> a,
                                        Ptr<const MobilityModel> b,
                                        Ptr<const PhasedArrayModel> aArray,
                                        Ptr<const PhasedArrayModel> bArray) override;

    Ptr<const ChannelParams> GetParams(Ptr<const MobilityModel> a,
                                       Ptr<const MobilityModel> b) const override
    {
        const auto known = m_params.find(GetKey(GetNodeId(*a), GetNodeId(*b)));
        return known == m_params.end() ? nullptr : PeekPointer(known->second);
    }

  private:
    std::vector<IndoorLink::End> GetEnds(const PhasedArrayModel& array, const Vector& position);
    static Ptr<ChannelParams> Describe(const std::vector<Cluster>& clusters);

    Ptr<SiteSpecificPropagationLossModel> m_model;
    double m_frequency{0};
    std::map<std::vector<double>, IndoorAntenna> m_antennas; //!< by fingerprint
    std::map<uint64_t, Ptr<ChannelMatrix>> m_matrices;       //!< the last, by pair of arrays
    std::map<uint64_t, Ptr<ChannelParams>> m_params;         //!< the last, by pair of nodes
};

std::vector<IndoorLink::End>
MatrixChannelModel::GetEnds(const PhasedArrayModel& array, const Vector& position)
{
    constexpr std::size_t MOST_PATTERNS = 256; // of 260 kB each
#if INDOOR_CHANNEL_NS3_MINOR >= 41
    const std::size_t count = array.GetNumElems();
#else
    const std::size_t count = array.GetNumberOfElements();
#endif
    const double wavelength = Wavelength(m_frequency);
    std::map<uint8_t, IndoorAntenna> antennas; // by polarisation
    std::vector<IndoorLink::End> ends;
    for (std::size_t i = 0; i < count; ++i)
    {
#if INDOOR_CHANNEL_NS3_MINOR >= 41
        const uint8_t polarisation = array.GetElemPol(i);
#else
        const uint8_t polarisation = 0;
#endif
        if (antennas.count(polarisation) == 0)
        {
            const auto element = CreateObject<Element>(array, polarisation);
            const auto fingerprint = element->GetFingerprint();
            if (m_antennas.count(fingerprint) == 0)
            {
                if (m_antennas.size() == MOST_PATTERNS)
                {
                    m_antennas.clear();
                }
                m_antennas.emplace(fingerprint, IndoorAntenna(element, element->GetAxis()));
            }
            antennas.emplace(polarisation, m_antennas.at(fingerprint));
        }
        const Vector at = array.GetElementLocation(i); // in wavelengths
        ends.push_back({position + Vector(at.x * wavelength, at.y * wavelength, at.z * wavelength),
                        antennas.at(polarisation)});
    }
    return ends;
}

Ptr<MatrixBasedChannelModel::ChannelParams>
MatrixChannelModel::Describe(const std::vector<Cluster>& clusters)
{
    const auto params = Create<ChannelParams>();
    params->m_alpha = params->m_D = DoubleVector(clusters.size()); // no scatterer's speed is added
    params->m_angle.resize(4);
    for (const Cluster& cluster : clusters)
    {
        params->m_delay.push_back(cluster.delay); // ns-3 takes seconds, whatever its header says
        const Angles arrival(cluster.arrival);
        const Angles departure(cluster.departure);
        params->m_angle[AOA_INDEX].push_back(arrival.GetAzimuth() * DEGREES);
        params->m_angle[ZOA_INDEX].push_back(arrival.GetInclination() * DEGREES);
        params->m_angle[AOD_INDEX].push_back(departure.GetAzimuth() * DEGREES);
        params->m_angle[ZOD_INDEX].push_back(departure.GetInclination() * DEGREES);
    }
#if INDOOR_CHANNEL_NS3_MINOR >= 42
    for (const DoubleVector& angles : params->m_angle)
    {
        auto& pairs = params->m_cachedAngleSincos.emplace_back();
        for (const double angle : angles)
        {
            pairs.emplace_back(std::sin(angle / DEGREES), std::cos(angle / DEGREES));
        }
    }
#endif
    return params;
}

Ptr<const MatrixBasedChannelModel::ChannelMatrix>
MatrixChannelModel::GetChannel(Ptr<const MobilityModel> a,
                               Ptr<const MobilityModel> b,
                               Ptr<const PhasedArrayModel> aArray,
                               Ptr<const PhasedArrayModel> bArray)
{
    // ns-3 keeps its products with the beams until the matrix's time changes. So a pair of arrays
    // keeps the roles that it had first, and each matrix is later than the last.
    Ptr<ChannelMatrix>& matrix = m_matrices[GetKey(aArray->GetId(), bArray->GetId())];
    const bool reversed = matrix && matrix->IsReverse(aArray->GetId(), bArray->GetId());
    const MobilityModel* sender = PeekPointer(reversed ? b : a);
    const MobilityModel* receiver = PeekPointer(reversed ? a : b);
    const PhasedArrayModel& txArray = *(reversed ? bArray : aArray);
    const PhasedArrayModel& rxArray = *(reversed ? aArray : bArray);
    const Time generated =
        matrix ? Max(Simulator::Now(), matrix->m_generatedTime + TimeStep(1)) : Simulator::Now();
    matrix = Create<ChannelMatrix>();
    matrix->m_generatedTime = generated;
    matrix->m_antennaPair = {txArray.GetId(), rxArray.GetId()};
    matrix->m_nodeIds = {GetNodeId(*sender), GetNodeId(*receiver)};

    const IndoorLink nodes = m_model->GetLink(sender, receiver);
    const IndoorArrayLink link{GetEnds(txArray, nodes.tx.position),
                               GetEnds(rxArray, nodes.rx.position),
                               m_frequency,
                               nodes.time};
    auto clusters = ModelAccess::GetClusters(*m_model, link);
    std::stable_sort(clusters.begin(), clusters.end(), [](const Cluster& x, const Cluster& y) {
        return x.power > y.power;
    });
    // ns-3 needs one even where nothing arrives.
    const Cluster silent{0,
                         {1, 0, 0},
                         {1, 0, 0},
                         0,
                         std::vector<std::complex<double>>(link.tx.size() * link.rx.size())};
    clusters.resize(std::clamp<std::size_t>(clusters.size(), 1, MOST_CLUSTERS), silent);

#if INDOOR_CHANNEL_NS3_MINOR >= 38
    matrix->m_channel = Complex3DVector(link.rx.size(), link.tx.size(), clusters.size());
#else
    matrix->m_channel.assign(
        link.rx.size(),
        Complex2DVector(link.tx.size(), PhasedArrayModel::ComplexVector(clusters.size())));
#endif
    for (std::size_t n = 0; n < clusters.size(); ++n)
    {
        // ns-3 will turn each cluster by its delay at the whole frequency, and by its Doppler shift
        // since time 0, with c = 3e8 m/s. The amplitudes hold both already, so those are undone.
        // It pairs the departure with the caller's first node, whatever the matrix's roles.
        const Cluster& cluster = clusters[n];
        const double closing =
            Dot(cluster.departure, a->GetVelocity()) + Dot(cluster.arrival, b->GetVelocity());
        const auto undo =
            std::polar(1.0, 2 * M_PI * m_frequency * (cluster.delay - link.time * closing / 3e8));
        for (std::size_t i = 0; i < cluster.amplitudes.size(); ++i)
        {
#if INDOOR_CHANNEL_NS3_MINOR >= 38
            auto& entry = matrix->m_channel(i / link.tx.size(), i % link.tx.size(), n);
#else
            auto& entry = matrix->m_channel[i / link.tx.size()][i % link.tx.size()][n];
#endif
            entry = cluster.amplitudes[i] * undo;
        }
    }
    Ptr<ChannelParams>& params =
        m_params[GetKey(matrix->m_nodeIds.first, matrix->m_nodeIds.second)];
    params = Describe(clusters);
    params->m_generatedTime = matrix->m_generatedTime;
    params->m_nodeIds = matrix->m_nodeIds;
    return matrix;
}

} // namespace

Ptr<MatrixBasedChannelModel>
CreateMatrixChannelModel(const Ptr<SiteSpecificPropagationLossModel>& model, double frequency)
{
    const auto channel = CreateObject<MatrixChannelModel>(model);
    if (!(frequency >= 1e6 && frequency <= 1e12))
    {
        throw IndoorChannelError(
            "a matrix channel's frequency must be from 1 MHz to 1 THz; give it in hertz");
    }
    channel->SetAttribute("Frequency", DoubleValue(frequency));
    return channel;
}

#else

Ptr<MatrixBasedChannelModel>
CreateMatrixChannelModel(const Ptr<SiteSpecificPropagationLossModel>&, double)
{
    throw IndoorChannelError("a matrix channel model needs ns-3.37 or later");
}

#endif

} // namespace ns3::indoorchannel
