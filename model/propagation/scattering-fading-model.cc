// SPDX-License-Identifier: GPL-2.0-only

#include "scattering-fading-model.h"

#include "../fading/scatterers.h"
#include "../support/ns3-compat.h"
#include "../support/resetting-accessor.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/random-variable-stream.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ScatteringFadingModel");
NS_OBJECT_ENSURE_REGISTERED(ScatteringFadingModel);

namespace
{

constexpr double AUTOMATIC_RAY_DECAY = 20e-9; // s; Saleh and Valenzuela (1987)

} // namespace

TypeId
ScatteringFadingModel::GetTypeId()
{
    using Self = ScatteringFadingModel;
    using indoorchannel::MakeEnumMemberAccessor;
    const auto resetting = [](const Ptr<const AttributeAccessor>& accessor) {
        return Create<indoorchannel::ResettingAccessor<Self>>(accessor, &Self::Reset);
    };
    const auto delay = [] { return MakeTimeChecker(TimeStep(1), MilliSeconds(1)); };
    static const TypeId tid =
        TypeId("ns3::ScatteringFadingModel")
            .SetParent<Object>()
            .SetGroupName("IndoorChannel")
            .AddConstructor<Self>()
            .AddAttribute("ScatteringFactor",
                          "r outside any zone: the mean scattered envelope over the area's mean "
                          "traced envelope. 0.2 suits an open space and 0.7 heavy clutter.",
                          DoubleValue(0.4),
                          resetting(MakeDoubleAccessor(&Self::m_scatteringFactor)),
                          MakeDoubleChecker<double>(0, 100))
            .AddAttribute("UseZones",
                          "Whether the floor plan's zones set r where they lie.",
                          BooleanValue(true),
                          resetting(MakeBooleanAccessor(&Self::m_useZones)),
                          MakeBooleanChecker())
            .AddAttribute("DiffuseField",
                          "Whether clutter and walls turn a share of the power, which r sets, into "
                          "a field that spreads from room to room. If not, or if the loss model is "
                          "Exact, the channel is the hybrid model of Tarng et al.",
                          BooleanValue(true),
                          resetting(MakeBooleanAccessor(&Self::m_diffuseField)),
                          MakeBooleanChecker())
            .AddAttribute("MovingShare",
                          "The share of the random power that moves with people. Without the "
                          "diffuse field, all of it does.",
                          DoubleValue(0.12),
                          resetting(MakeDoubleAccessor(&Self::m_movingShare)),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("Correlation",
                          "How the field at two places is correlated.",
                          EnumValue(CLARKE),
                          resetting(MakeEnumMemberAccessor(&Self::m_correlation)),
                          MakeEnumChecker(CLARKE,
                                          "clarke",
                                          ISOTROPIC,
                                          "isotropic",
                                          EXPONENTIAL,
                                          "exponential",
                                          UNCORRELATED,
                                          "uncorrelated"))
            .AddAttribute(
                "ElevationSpread",
                "For clarke: the degrees above and below the horizon that waves come from.",
                DoubleValue(30),
                resetting(MakeDoubleAccessor(&Self::m_elevationSpread)),
                MakeDoubleChecker<double>(0, 90))
            .AddAttribute("CorrelationDistance",
                          "For exponential: the metres over which the correlation falls to 1/e.",
                          DoubleValue(0.03),
                          resetting(MakeDoubleAccessor(&Self::m_correlationDistance)),
                          MakeDoubleChecker<double>(1e-4, 1e6))
            .AddAttribute("DopplerSpread",
                          "The width in Hz of the flat spectrum that people's movements give a "
                          "fixed link. 0 freezes the field.",
                          DoubleValue(4),
                          resetting(MakeDoubleAccessor(&Self::m_dopplerSpread)),
                          MakeDoubleChecker<double>(0, 1e9))
            .AddAttribute("Arrivals",
                          "How the field's arrivals are spread in delay.",
                          EnumValue(POISSON),
                          resetting(MakeEnumMemberAccessor(&Self::m_arrivals)),
                          MakeEnumChecker(POISSON,
                                          "poisson",
                                          SALEH_VALENZUELA,
                                          "saleh-valenzuela",
                                          DELTA_K,
                                          "delta-k"))
            .AddAttribute("RayInterval",
                          "The mean time between arrivals, or between the rays of a cluster.",
                          TimeValue(NanoSeconds(5)),
                          resetting(MakeTimeAccessor(&Self::m_rayInterval)),
                          delay())
            .AddAttribute("RayDecay",
                          "The time in which their power falls to 1/e. 0 stands for 20 ns, but "
                          "with the diffuse field all delays are then stretched to suit the rooms.",
                          TimeValue(Seconds(0)),
                          resetting(MakeTimeAccessor(&Self::m_rayDecay)),
                          MakeTimeChecker(Seconds(0), MilliSeconds(1)))
            .AddAttribute("ClusterInterval",
                          "For saleh-valenzuela: the mean time between clusters.",
                          TimeValue(NanoSeconds(300)),
                          resetting(MakeTimeAccessor(&Self::m_clusterInterval)),
                          delay())
            .AddAttribute(
                "ClusterDecay",
                "For saleh-valenzuela: the time in which the clusters' power falls to 1/e.",
                TimeValue(NanoSeconds(60)),
                resetting(MakeTimeAccessor(&Self::m_clusterDecay)),
                delay())
            .AddAttribute("Delta",
                          "For delta-k: how long an arrival changes the rate of arrivals.",
                          TimeValue(NanoSeconds(5)),
                          resetting(MakeTimeAccessor(&Self::m_delta)),
                          delay())
            .AddAttribute("K",
                          "For delta-k: the factor by which it does. Above 1, arrivals cluster.",
                          DoubleValue(2),
                          resetting(MakeDoubleAccessor(&Self::m_k)),
                          MakeDoubleChecker<double>(0, 1000));
    return tid;
}

ScatteringFadingModel::ScatteringFadingModel()
    : m_uniform(CreateObject<UniformRandomVariable>())
{
    NS_LOG_FUNCTION(this);
}

ScatteringFadingModel::~ScatteringFadingModel() = default;

int64_t
ScatteringFadingModel::AssignStreams(int64_t stream)
{
    NS_LOG_FUNCTION(this << stream);
    m_uniform->SetStream(stream);
    m_draws.clear();
    Reset();
    return 1;
}

void
ScatteringFadingModel::DoDispose()
{
    NS_LOG_FUNCTION(this);
    Reset();
    Object::DoDispose();
}

const std::shared_ptr<const indoorchannel::Scatterers>&
ScatteringFadingModel::GetScatterers()
{
    using Settings = indoorchannel::ScatteringSettings;
    if (!m_scatterers)
    {
        NS_LOG_INFO("Building the scattered field from stream " << m_uniform->GetStream());
        while (m_draws.size() < indoorchannel::Scatterers::DRAWS)
        {
            m_draws.push_back(m_uniform->GetValue(0, 1));
        }
        Settings settings{};
        settings.r = m_scatteringFactor;
        settings.useZones = m_useZones;
        settings.correlation = static_cast<Settings::Correlation>(m_correlation);
        settings.elevationSpread = m_elevationSpread * M_PI / 180;
        settings.correlationDistance = m_correlationDistance;
        settings.dopplerSpread = m_dopplerSpread;
        settings.arrivals = static_cast<Settings::Arrivals>(m_arrivals);
        settings.rayInterval = m_rayInterval.GetSeconds();
        settings.rayDecay = m_rayDecay.IsZero() ? AUTOMATIC_RAY_DECAY : m_rayDecay.GetSeconds();
        settings.clusterInterval = m_clusterInterval.GetSeconds();
        settings.clusterDecay = m_clusterDecay.GetSeconds();
        settings.delta = m_delta.GetSeconds();
        settings.k = m_k;
        settings.diffuse = m_diffuseField;
        settings.decayFollowsRooms = m_rayDecay.IsZero();
        settings.movingShare = m_movingShare;
        m_scatterers = std::make_shared<indoorchannel::Scatterers>(settings, m_draws);
    }
    return m_scatterers;
}

void
ScatteringFadingModel::Reset()
{
    m_scatterers.reset();
}

} // namespace ns3
