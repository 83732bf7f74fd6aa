// SPDX-License-Identifier: GPL-2.0-only

#include "site-specific-propagation-loss-model.h"

#include "../floor-plan/floor-plan-file.h"
#include "../paths/prefetcher.h"
#include "../people/occupancy.h"
#include "../support/indoor-channel-error.h"
#include "../support/ns3-compat.h"
#include "../support/nullable-accessor.h"
#include "../support/resetting-accessor.h"
#include "../support/text.h"
#include "array-channel.h"
#include "model-access.h"
#include "placement/node-watch.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <atomic>
#include <typeinfo>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("SiteSpecificPropagationLossModel");
NS_OBJECT_ENSURE_REGISTERED(SiteSpecificPropagationLossModel);

namespace
{

constexpr double AUTOMATIC_MIN_GAIN_DB = -130;

// Hz. A path off a brisk walker shifts by twice the speed over the wavelength: 62 Hz at 6.5 GHz.
constexpr double DOPPLER_OF_PEOPLE = 64;

} // namespace

/// What is derived from the attributes.
struct SiteSpecificPropagationLossModel::Engine
{
    indoorchannel::HybridChannel channel;
    IndoorLink link; //!< with the attributes' antennas; see AimLink
    indoorchannel::ArrayChannel arrays;
    indoorchannel::ArrayLink arrayLink{}; //!< kept for its storage
    std::shared_ptr<const indoorchannel::Scatterers> scatterers{};
    uint64_t revision{0};  //!< new with each engine, set of scatterers and occupancy
    uint64_t occupancy{0}; //!< the revision of that
    double frequency{0};   //!< Hz; the attribute
    indoorchannel::Prefetcher prefetcher{
        [this](const indoorchannel::Link& next) { channel.GetTracer().Prepare(next, false); }};

    static indoorchannel::Link::End Convert(const IndoorLink::End& end)
    {
        return {{end.position.x, end.position.y, end.position.z}, end.antenna.m_antenna.get()};
    }

    indoorchannel::Link Convert(const IndoorLink& from) const
    {
        return {Convert(from.tx),
                Convert(from.rx),
                from.frequency == 0 ? frequency : from.frequency,
                from.time};
    }

    static void Convert(const std::vector<IndoorLink::End>& from, indoorchannel::Array& to)
    {
        to.clear();
        for (const IndoorLink::End& end : from)
        {
            to.push_back(Convert(end));
        }
    }

    /// \return the engine's one link between arrays; the next call changes it
    const indoorchannel::ArrayLink& Aim(const IndoorArrayLink& from)
    {
        Convert(from.tx, arrayLink.tx);
        Convert(from.rx, arrayLink.rx);
        arrayLink.frequency = from.frequency == 0 ? frequency : from.frequency;
        arrayLink.time = from.time;
        return arrayLink;
    }

    std::vector<indoorchannel::Link> Convert(const std::vector<IndoorLink>& from) const
    {
        std::vector<indoorchannel::Link> links;
        links.reserve(from.size());
        for (const IndoorLink& each : from)
        {
            links.push_back(Convert(each));
        }
        return links;
    }
};

TypeId
SiteSpecificPropagationLossModel::GetTypeId()
{
    using Self = SiteSpecificPropagationLossModel;
    using indoorchannel::MakeEnumMemberAccessor;
    const auto resetting = [](const Ptr<const AttributeAccessor>& accessor,
                              void (Self::*reset)() = &Self::Reset) {
        return Create<indoorchannel::ResettingAccessor<Self>>(accessor, reset);
    };
    const auto patterns = [] {
        return MakeEnumChecker(IndoorAntenna::DIPOLE,
                               "dipole",
                               IndoorAntenna::SHORT_DIPOLE,
                               "short-dipole",
                               IndoorAntenna::ISOTROPIC,
                               "isotropic");
    };
    static const TypeId tid =
        TypeId("ns3::SiteSpecificPropagationLossModel")
            .SetParent<PropagationLossModel>()
            .SetGroupName("IndoorChannel")
            .AddConstructor<Self>()
            .AddAttribute("FloorPlan",
                          "The path of the floor description.",
                          StringValue(""),
                          MakeStringAccessor(&Self::SetFloorPlanPath, &Self::GetFloorPlanPath),
                          MakeStringChecker())
            .AddAttribute("Frequency",
                          "The carrier in Hz, for links that name none. While it has its default, "
                          "a Wi-Fi channel that calls CalcRxPower gets its sender's carrier.",
                          DoubleValue(indoorchannel::DEFAULT_FREQUENCY),
                          MakeDoubleAccessor(&Self::m_frequency),
                          MakeDoubleChecker<double>(1e6, 1e12))
            .AddAttribute("Offset",
                          "Metres added to every mobility model's position: where the script's "
                          "origin lies in the plan.",
                          VectorValue(Vector(0, 0, 0)),
                          MakeVectorAccessor(&Self::m_offset),
                          MakeVectorChecker())
            .AddAttribute("AntennaHeight",
                          "Metres added to every mobility model's z, besides Offset.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Self::m_antennaHeight),
                          MakeDoubleChecker<double>(-1e4, 1e4))
            .AddAttribute("PlacementCheck",
                          "What happens when a node is on or under a floor, above a ceiling, in a "
                          "wall or an object, or outside the building.",
                          EnumValue(PLACEMENT_WARN),
                          MakeEnumMemberAccessor(&Self::m_placementCheck),
                          MakeEnumChecker(PLACEMENT_WARN,
                                          "warn",
                                          PLACEMENT_OFF,
                                          "off",
                                          PLACEMENT_ERROR,
                                          "error"))
            .AddAttribute("Fading",
                          "The scattered field, or null for none.",
                          StringValue("ns3::ScatteringFadingModel"),
                          Create<indoorchannel::NullableAccessor<Self, ScatteringFadingModel>>(
                              &Self::m_fading),
                          MakePointerChecker<ScatteringFadingModel>())
            .AddAttribute("PlanError",
                          "Whether each run also draws an error in every link's local mean, as "
                          "large as surveys show a plan's to be, or as its calibration leaves it.",
                          BooleanValue(false),
                          resetting(MakeBooleanAccessor(&Self::m_planError)),
                          MakeBooleanChecker())
            .AddAttribute("Model",
                          "Which reflections off floors and ceilings are followed.",
                          EnumValue(MODEL_3D),
                          resetting(MakeEnumMemberAccessor(&Self::m_model)),
                          MakeEnumChecker(MODEL_3D,
                                          "3d",
                                          MODEL_2_5D,
                                          "2.5d",
                                          MODEL_2D_FLOOR,
                                          "2d-floor",
                                          MODEL_2D,
                                          "2d"))
            .AddAttribute("MaxReflections",
                          "The most reflections on a path, off walls and slabs together.",
                          UintegerValue(16),
                          resetting(MakeUintegerAccessor(&Self::m_maxReflections)),
                          MakeUintegerChecker<uint32_t>(0, 100))
            .AddAttribute("Diffraction",
                          "Whether edges diffract.",
                          BooleanValue(true),
                          resetting(MakeBooleanAccessor(&Self::m_diffraction)),
                          MakeBooleanChecker())
            .AddAttribute("DiffractionReflections",
                          "The most reflections on a diffracted path.",
                          UintegerValue(0),
                          resetting(MakeUintegerAccessor(&Self::m_diffractionReflections)),
                          MakeUintegerChecker<uint32_t>(0, 2))
            .AddAttribute(
                "MinGain",
                "Paths weaker than this many dB are not followed. 0 stands for -130 up to "
                "7.125 GHz and 40 dB less for each decade above, or for no floor if Exact is set.",
                DoubleValue(0),
                resetting(MakeDoubleAccessor(&Self::m_minGain)),
                MakeDoubleChecker<double>(-1000, 0))
            .AddAttribute("Exact",
                          "Whether to sum every path within the limits, with its phase, at the "
                          "exact positions. This is for reference values, and is slow.",
                          BooleanValue(false),
                          resetting(MakeBooleanAccessor(&Self::m_exact)),
                          MakeBooleanChecker())
            .AddAttribute("CellSize",
                          "The side in metres of the squares that share one search for paths. The "
                          "strongest paths are traced again on squares 1/5 as wide.",
                          DoubleValue(0.5),
                          resetting(MakeDoubleAccessor(&Self::m_cellSize)),
                          MakeDoubleChecker<double>(1e-3, 2))
            .AddAttribute("DynamicRange",
                          "Paths within this many dB of a link's power are all followed. Of weaker "
                          "ones a sample is, weighted to keep their power.",
                          DoubleValue(28),
                          resetting(MakeDoubleAccessor(&Self::m_dynamicRange)),
                          MakeDoubleChecker<double>(10, 100))
            .AddAttribute("MaxBeams",
                          "A source that needs more beams, of 32 bytes each, is refused. An exact "
                          "trace stores none, and may visit 100 times as many.",
                          UintegerValue(4000000),
                          resetting(MakeUintegerAccessor(&Self::m_maxBeams)),
                          MakeUintegerChecker<uint32_t>(100, 1000000000))
            .AddAttribute("CacheBudget",
                          "The MiB that the caches may fill in memory; fixed links overflow to a "
                          "temporary file. It changes speed, never a result.",
                          UintegerValue(800),
                          resetting(MakeUintegerAccessor(&Self::m_cacheBudget)),
                          MakeUintegerChecker<uint32_t>(0, 1000000))
            .AddAttribute("Threads",
                          "How many trace at once; 0 for one on each core.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&Self::m_threads),
                          MakeUintegerChecker<uint32_t>(0, 1024))
            .AddAttribute("Receiver",
                          "How Wi-Fi frames are judged on IndoorChannelHelper's channels: by the "
                          "SINR on each tone and stream, or as in ns-3 by the mean power in the "
                          "band.",
                          EnumValue(PER_TONE),
                          MakeEnumMemberAccessor(&Self::m_receiver),
                          MakeEnumChecker(PER_TONE, "per-tone", BAND_MEAN, "band-mean"))
            .AddAttribute(
                "TxAntenna",
                "The sender's gain pattern, for CalcRxPower.",
                EnumValue(IndoorAntenna::DIPOLE),
                resetting(MakeEnumMemberAccessor(&Self::m_txAntenna), &Self::ResetTxAntenna),
                patterns())
            .AddAttribute(
                "RxAntenna",
                "The receiver's gain pattern, for CalcRxPower.",
                EnumValue(IndoorAntenna::DIPOLE),
                resetting(MakeEnumMemberAccessor(&Self::m_rxAntenna), &Self::ResetRxAntenna),
                patterns())
            .AddAttribute("TxAxis",
                          "The sender's polarisation, for CalcRxPower.",
                          VectorValue(Vector(0, 0, 1)),
                          resetting(MakeVectorAccessor(&Self::m_txAxis), &Self::ResetTxAntenna),
                          MakeVectorChecker())
            .AddAttribute("RxAxis",
                          "The receiver's polarisation, for CalcRxPower.",
                          VectorValue(Vector(0, 0, 1)),
                          resetting(MakeVectorAccessor(&Self::m_rxAxis), &Self::ResetRxAntenna),
                          MakeVectorChecker());
    return tid;
}

SiteSpecificPropagationLossModel::SiteSpecificPropagationLossModel()
    : m_noFading(CreateObjectWithAttributes<ScatteringFadingModel>("ScatteringFactor",
                                                                   DoubleValue(0),
                                                                   "UseZones",
                                                                   BooleanValue(false))),
      m_occupancy(std::make_shared<indoorchannel::Occupancy>()),
      m_watch(std::make_shared<std::unique_ptr<indoorchannel::NodeWatch>>())
{
    NS_LOG_FUNCTION(this);
}

SiteSpecificPropagationLossModel::~SiteSpecificPropagationLossModel() = default;

void
SiteSpecificPropagationLossModel::DoDispose()
{
    NS_LOG_FUNCTION(this);
    Reset();
    m_watch->reset();
    m_occupancy = std::make_shared<indoorchannel::Occupancy>();
    m_plan.reset();
    m_fading = nullptr;
    PropagationLossModel::DoDispose();
}

void
SiteSpecificPropagationLossModel::SetFloorPlan(const FloorPlan& plan)
{
    NS_LOG_FUNCTION(this << plan.name);
    plan.Check();
    m_plan = std::make_shared<FloorPlan>(plan);
    m_floorPlanPath.clear();
    m_watch->reset();
    Reset();
}

void
SiteSpecificPropagationLossModel::SetTxAntenna(const IndoorAntenna& antenna)
{
    m_ownTxAntenna = antenna;
    Reset();
}

void
SiteSpecificPropagationLossModel::SetRxAntenna(const IndoorAntenna& antenna)
{
    m_ownRxAntenna = antenna;
    Reset();
}

void
SiteSpecificPropagationLossModel::AddPerson(const IndoorPerson& person)
{
    NS_LOG_FUNCTION(this << person.name);
    m_occupancy->Add(person);
}

void
SiteSpecificPropagationLossModel::SetDoorOpen(const std::string& door, bool open)
{
    NS_LOG_FUNCTION(this << door << open);
    std::vector<std::string> names;
    for (const auto& leaf : GetEngine().channel.GetTracer().GetDoors().GetLeaves())
    {
        names.push_back(leaf.name);
    }
    if (std::find(names.begin(), names.end(), door) == names.end())
    {
        throw IndoorChannelError("the plan has no door " + indoorchannel::Quote(door) +
                                 indoorchannel::SuggestName(door, names) +
                                 (names.empty() ? R"(; name one by a patch's "door" key)" : ""));
    }
    m_occupancy->SetDoorOpen(door, open);
}

void
SiteSpecificPropagationLossModel::ResetTxAntenna()
{
    m_ownTxAntenna.reset();
    Reset();
}

void
SiteSpecificPropagationLossModel::ResetRxAntenna()
{
    m_ownRxAntenna.reset();
    Reset();
}

const FloorPlan&
SiteSpecificPropagationLossModel::GetFloorPlan() const
{
    if (!m_plan)
    {
        throw IndoorChannelError("SiteSpecificPropagationLossModel has no floor plan: set its "
                                 "FloorPlan attribute to a file, or call SetFloorPlan");
    }
    return *m_plan;
}

void
SiteSpecificPropagationLossModel::SetFloorPlanPath(std::string path)
{
    // An empty path is what ConfigStore saves for a plan that was set from C++.
    if (!path.empty())
    {
        SetFloorPlan(ReadFloorPlan(path));
        m_floorPlanPath = std::move(path);
    }
}

std::string
SiteSpecificPropagationLossModel::GetFloorPlanPath() const
{
    return m_floorPlanPath;
}

void
SiteSpecificPropagationLossModel::Reset()
{
    m_engine.reset();
}

SiteSpecificPropagationLossModel::Engine&
SiteSpecificPropagationLossModel::GetEngine() const
{
    const auto& scatterers = (m_fading ? m_fading : m_noFading)->GetScatterers();
    const bool moved = m_engine && m_engine->occupancy != m_occupancy->GetRevision();
    if (!m_engine || !m_engine->channel.SetScatterers(scatterers) ||
        (moved && !m_engine->channel.NoteOccupancy()))
    {
        NS_LOG_INFO("Preparing to trace the plan \"" << GetFloorPlan().name << '"');
        GetFloorPlan();
        const double automatic = m_exact ? 0 : std::pow(10, AUTOMATIC_MIN_GAIN_DB / 10);
        tracer::Limits limits{};
        limits.slabRays = static_cast<tracer::SlabRays>(m_model);
        limits.reflections = static_cast<int>(m_maxReflections);
        limits.diffraction = m_diffraction;
        limits.diffractionReflections = static_cast<int>(m_diffractionReflections);
        limits.minGain = m_minGain == 0 ? automatic : std::pow(10, m_minGain / 10);
        limits.sampling = m_exact ? 0 : std::pow(10, -m_dynamicRange / 10);
        limits.beams = m_maxBeams;
        limits.minGainFollowsFrequency = m_minGain == 0;
        const std::size_t budget = std::size_t{m_cacheBudget} << 20U;
        m_engine.reset(
            new Engine{{m_plan, {limits, m_cellSize, budget}, scatterers, m_occupancy, m_planError},
                       {{{}, m_ownTxAntenna.value_or(IndoorAntenna(m_txAntenna, m_txAxis))},
                        {{}, m_ownRxAntenna.value_or(IndoorAntenna(m_rxAntenna, m_rxAxis))}},
                       indoorchannel::ArrayChannel(budget / 16)});
    }
    m_engine->frequency = m_frequency;
    if (m_occupancy->CountPeople() > 0)
    {
        indoorchannel::ModelAccess::GetOccupancy(*this); // which brings its building up to date
    }
    if (scatterers != m_engine->scatterers || moved)
    {
        m_engine->arrays.Forget();
        m_engine->occupancy = m_occupancy->GetRevision();
        static std::atomic<uint64_t> revisions{0};
        m_engine->revision = ++revisions;
        m_engine->scatterers = scatterers;
    }
    return *m_engine;
}

bool
SiteSpecificPropagationLossModel::IsDerived() const
{
    // C++ has no other way to learn that a script's class overrides GetImpulseResponse.
    return typeid(*this) != typeid(SiteSpecificPropagationLossModel);
}

std::optional<indoorchannel::ChannelVariation>
indoorchannel::ModelAccess::GetVariation(const SiteSpecificPropagationLossModel& model)
{
    if (model.IsDerived())
    {
        const auto* repeatable = dynamic_cast<const RepeatableChannel*>(&model);
        return repeatable ? std::optional(repeatable->GetVariation()) : std::nullopt;
    }
    const auto& engine = model.GetEngine();
    return ChannelVariation{engine.revision,
                            engine.channel.IsStill() ? engine.scatterers->settings.dopplerSpread
                                                     : DOPPLER_OF_PEOPLE};
}

std::vector<IndoorLinkState>
indoorchannel::ModelAccess::GetStatesFromSenders(const Model& model,
                                                 const std::vector<IndoorLink>& links)
{
    auto& engine = model.GetEngine();
    auto converted = engine.Convert(links);
    for (Link& link : converted)
    {
        link.tracedFromSender = true;
    }
    return engine.channel.GetStates(converted, model.m_threads);
}

std::vector<indoorchannel::Cluster>
indoorchannel::ModelAccess::GetClusters(const Model& model, const IndoorArrayLink& link)
{
    if (model.m_exact || model.IsDerived())
    {
        throw IndoorChannelError("a matrix channel model needs antennas that share their paths, "
                                 "which they do not with Exact or in a derived loss model");
    }
    CheckMatrixShape(link.tx.size(), link.rx.size(), {0, 0, 1});
    auto& engine = model.GetEngine();
    return engine.arrays.GetClusters(engine.channel, engine.Aim(link));
}

indoorchannel::Occupancy&
indoorchannel::ModelAccess::GetOccupancy(const Model& model)
{
    model.GetFloorPlan();
    model.m_occupancy->SetBuilding(model.m_plan,
                                   model.m_offset + Vector(0, 0, model.m_antennaHeight));
    return *model.m_occupancy;
}

const indoorchannel::TraceCounts&
indoorchannel::ModelAccess::GetTraceCounts(const Model& model)
{
    return model.GetEngine().channel.GetTracer().GetCounts();
}

IndoorLink
SiteSpecificPropagationLossModel::GetLink(Ptr<const MobilityModel> a,
                                          Ptr<const MobilityModel> b) const
{
    return AimLink(*a, *b);
}

const IndoorLink&
SiteSpecificPropagationLossModel::AimLink(const MobilityModel& a, const MobilityModel& b) const
{
    // A mobility model may fire CourseChange when asked, and the callback may ask for another link.
    // So the shared link is written last.
    const auto place = [this](Vector at) {
        at.x += m_offset.x;
        at.y += m_offset.y;
        at.z += m_offset.z + m_antennaHeight;
        return at;
    };
    const Vector tx = place(a.GetPosition());
    const Vector rx = place(b.GetPosition());
    double frequency = m_frequency;
    if (&a != &b && m_plan)
    {
        if (!*m_watch)
        {
            indoorchannel::NodeWatch::Start(m_watch, m_plan);
        }
        indoorchannel::NodeWatch& watch = **m_watch;
        auto& sender = watch.Find(a);
        auto& receiver = watch.Find(b);
        if (m_placementCheck != PLACEMENT_OFF)
        {
            watch.CheckPlace(sender, tx, m_placementCheck == PLACEMENT_ERROR);
            watch.CheckPlace(receiver, rx, m_placementCheck == PLACEMENT_ERROR);
        }
        frequency = watch.ChooseCarrier(sender, receiver, *this, m_frequency);
    }
    IndoorLink& link = GetEngine().link;
    link.tx.position = tx;
    link.rx.position = rx;
    link.frequency = frequency;
    link.time = Simulator::Now().GetSeconds();
    return link;
}

std::complex<double>
SiteSpecificPropagationLossModel::GetChannel(const IndoorLink& link) const
{
    Engine& engine = GetEngine();
    return engine.channel.GetChannel(engine.Convert(link));
}

ImpulseResponse
SiteSpecificPropagationLossModel::GetImpulseResponse(const IndoorLink& link) const
{
    Engine& engine = GetEngine();
    return engine.channel.GetImpulseResponse(engine.Convert(link));
}

IndoorChannelMatrix
SiteSpecificPropagationLossModel::GetChannelMatrix(const IndoorArrayLink& link,
                                                   double firstOffset,
                                                   double step,
                                                   std::size_t tones) const
{
    const double carrier = link.frequency == 0 ? m_frequency : link.frequency;
    IndoorChannelMatrix matrix{carrier + firstOffset, step, tones, link.rx.size(), link.tx.size()};
    const indoorchannel::ToneGrid grid{firstOffset, step, tones};
    CheckMatrixShape(link.tx.size(), link.rx.size(), grid);
    // An exact trace cannot be moved, and a subclass may have responses of its own.
    if (!m_exact && !IsDerived())
    {
        Engine& engine = GetEngine();
        matrix.values = engine.arrays.GetMatrix(engine.channel, engine.Aim(link), grid);
        return matrix;
    }
    for (const IndoorLink::End& rx : link.rx)
    {
        for (const IndoorLink::End& tx : link.tx)
        {
            const auto response = GetImpulseResponse({tx, rx, carrier, link.time})
                                      .GetFrequencyResponse(firstOffset, step, tones);
            matrix.values.insert(matrix.values.end(), response.begin(), response.end());
        }
    }
    return matrix;
}

IndoorLinkState
SiteSpecificPropagationLossModel::GetState(const IndoorLink& link) const
{
    Engine& engine = GetEngine();
    return engine.channel.GetStates({engine.Convert(link)}, 1)[0];
}

std::vector<IndoorLinkState>
SiteSpecificPropagationLossModel::GetStates(const std::vector<IndoorLink>& links) const
{
    NS_LOG_FUNCTION(this << links.size());
    Engine& engine = GetEngine();
    return engine.channel.GetStates(engine.Convert(links), m_threads);
}

std::vector<IndoorPath>
SiteSpecificPropagationLossModel::GetPaths(const IndoorLink& link) const
{
    Engine& engine = GetEngine();
    return engine.channel.GetPaths(engine.Convert(link));
}

void
SiteSpecificPropagationLossModel::TraceAhead(const std::vector<IndoorLink>& links) const
{
    NS_LOG_FUNCTION(this << links.size());
    Engine& engine = GetEngine();
    engine.channel.TraceAhead(engine.Convert(links), m_threads);
}

bool
SiteSpecificPropagationLossModel::CanPrefetch() const
{
    return !m_exact && indoorchannel::CountThreads(m_threads) > 1;
}

void
SiteSpecificPropagationLossModel::Prefetch(const std::vector<IndoorLink>& links) const
{
    NS_LOG_FUNCTION(this << links.size());
    Engine& engine = GetEngine();
    std::vector<indoorchannel::Prefetcher::Request> requests;
    requests.reserve(links.size());
    for (const IndoorLink& link : links)
    {
        requests.push_back(
            {engine.Convert(link), {link.tx.antenna.m_antenna, link.rx.antenna.m_antenna}});
    }
    engine.prefetcher.Add(std::move(requests),
                          Simulator::Now().GetSeconds(),
                          indoorchannel::CountThreads(m_threads) - 1);
}

double
SiteSpecificPropagationLossModel::DoCalcRxPower(double txPowerDbm,
                                                Ptr<MobilityModel> a,
                                                Ptr<MobilityModel> b) const
{
    const IndoorLink& link = AimLink(*a, *b); // GetLink would copy the antennas
    const double gainDb = IndoorGainToDb(std::norm(GetChannel(link)));
    NS_LOG_DEBUG(link.tx.position << " to " << link.rx.position << ": " << gainDb << " dB");
    return txPowerDbm + gainDb;
}

int64_t
SiteSpecificPropagationLossModel::DoAssignStreams(int64_t stream)
{
    return (m_fading ? m_fading : m_noFading)->AssignStreams(stream);
}

} // namespace ns3
