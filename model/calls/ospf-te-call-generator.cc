// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-call-generator.h"

#include "../network/ospf-te-network-checks.h"
#include "../support/ospf-te-ranges.h"
#include "ospf-te-admission.h"
#include "ospf-te-batch-means.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/ospf-te-compat.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("OspfTeCallGenerator");
NS_OBJECT_ENSURE_REGISTERED(OspfTeCallGenerator);

namespace
{

constexpr const char* UNIT_EXPONENTIAL = "ns3::ExponentialRandomVariable[Mean=1|Bound=0]";
constexpr const char* CALLBACK_NAME = "ns3::OspfTeCallGenerator::CallCallback";

/// In the clock's steps: a quarter of its range, so that no sum overflows.
constexpr double FAR_FUTURE = 0x1p61;

/// Each call in progress is an event in memory.
constexpr double MOST_ERLANGS = 2e7;

Time
ToTime(double steps)
{
    return TimeStep(static_cast<uint64_t>(std::clamp(steps + 0.5, 0.0, FAR_FUTURE)));
}

} // namespace

TypeId
OspfTeCallGenerator::GetTypeId()
{
    using Self = OspfTeCallGenerator;
    static const TypeId type =
        TypeId("ns3::OspfTeCallGenerator")
            .SetParent<Object>()
            .SetGroupName("OspfTe")
            .AddConstructor<Self>()
            .AddAttribute("Load",
                          "The factor on all demands.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Self::SetLoad, &Self::GetLoad),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("CallSize",
                          "In the unit of the capacities; 0 picks 1/100 of their median, or 1/10 "
                          "of the least.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Self::SetCallSize, &Self::GetCallSize),
                          MakeDoubleChecker<double>(0))
            .AddAttribute(
                "Admission",
                "Hop: one random next hop at each router. Any: any shortest path with room.",
                EnumValue(HOP),
                ospfte::compat::MakeEnumMemberAccessor(&Self::m_rule),
                MakeEnumChecker(HOP, "Hop", ANY, "Any", HOP, "hop", ANY, "any"))
            .AddAttribute("MeanHoldingTime",
                          "How long a call lasts on average.",
                          TimeValue(Seconds(60)),
                          MakeTimeAccessor(&Self::SetMeanHoldingTime, &Self::GetMeanHoldingTime),
                          MakeTimeChecker())
            .AddAttribute("HoldingTime",
                          "A call's duration, in multiples of the mean.",
                          StringValue(UNIT_EXPONENTIAL),
                          MakePointerAccessor(&Self::m_holdingTimes),
                          MakePointerChecker<RandomVariableStream>())
            .AddAttribute("InterArrivalTime",
                          "The time between two calls of a demand, in multiples of its mean.",
                          StringValue(UNIT_EXPONENTIAL),
                          MakePointerAccessor(&Self::m_gaps),
                          MakePointerChecker<RandomVariableStream>())
            .AddAttribute("WarmUp",
                          "For how many mean holding times calls are not counted.",
                          DoubleValue(8),
                          MakeDoubleAccessor(&Self::SetWarmUp, &Self::GetWarmUp),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("MaxCalls",
                          "Stop after counting so many calls; 0 means never.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&Self::SetMaxCalls, &Self::GetMaxCalls),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("Precision",
                          "Stop once the 95% interval is within this share of the blocking, or "
                          "plainly will not be by MaxCalls; 0 means never.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Self::m_precision),
                          MakeDoubleChecker<double>(0, 1))
            .AddTraceSource("Offered",
                            "A call has arrived.",
                            MakeTraceSourceAccessor(&Self::m_offeredTrace),
                            CALLBACK_NAME)
            .AddTraceSource("Admitted",
                            "A call has got its path.",
                            MakeTraceSourceAccessor(&Self::m_admittedTrace),
                            CALLBACK_NAME)
            .AddTraceSource("Blocked",
                            "A call has been refused.",
                            MakeTraceSourceAccessor(&Self::m_blockedTrace),
                            CALLBACK_NAME)
            .AddTraceSource("Ended",
                            "A call has run its time.",
                            MakeTraceSourceAccessor(&Self::m_endedTrace),
                            CALLBACK_NAME)
            .AddTraceSource("Dropped",
                            "A call has lost a link.",
                            MakeTraceSourceAccessor(&Self::m_droppedTrace),
                            CALLBACK_NAME);
    return type;
}

OspfTeCallGenerator::OspfTeCallGenerator()
    : m_choices(CreateObject<UniformRandomVariable>())
{
}

OspfTeCallGenerator::~OspfTeCallGenerator() = default;

int64_t
OspfTeCallGenerator::AssignStreams(int64_t stream)
{
    m_gaps->SetStream(stream);
    m_holdingTimes->SetStream(stream + 1);
    m_choices->SetStream(stream + 2);
    return 3;
}

void
OspfTeCallGenerator::SetLoad(double load)
{
    SetRates(load, m_meanHoldingTime);
}

void
// NOLINTNEXTLINE(performance-unnecessary-value-param): attribute setters take values
OspfTeCallGenerator::SetMeanHoldingTime(Time time)
{
    SetRates(m_load, time);
}

void
OspfTeCallGenerator::SetCallSize(double size)
{
    if (m_admission && size != m_callSize)
    {
        throw ospfte::InputError("set CallSize before OspfTeCallHelper::Install(): the links are "
                                 "divided into circuits of that size");
    }
    m_callSize = size;
}

void
OspfTeCallGenerator::SetWarmUp(double holdingTimes)
{
    if (m_counted > 0 && holdingTimes != m_warmUp)
    {
        throw ospfte::InputError("set WarmUp before it is over: calls have been counted already");
    }
    m_warmUp = holdingTimes;
    m_countFrom = m_startTime.value_or(Time()) +
                  ToTime(m_warmUp * static_cast<double>(m_meanHoldingTime.GetTimeStep()));
}

void
OspfTeCallGenerator::SetMaxCalls(uint64_t calls)
{
    if (m_isStopped && (calls == 0 || calls > m_counted) && calls != m_maxCalls)
    {
        throw ospfte::InputError(
            "these calls have stopped; install another OspfTeCallHelper for more");
    }
    m_maxCalls = calls;
    if (calls > 0 && calls <= m_counted)
    {
        Stop();
    }
}

/// If calls are under way, each source's next arrival is drawn anew.
void
OspfTeCallGenerator::SetRates(double load, const Time& meanHoldingTime)
{
    const auto holding = static_cast<double>(meanHoldingTime.GetTimeStep());
    const double erlangs = m_sources.empty() ? 0 : load * m_totalDemand / m_callSize;
    if (erlangs > MOST_ERLANGS)
    {
        throw ospfte::InputError(
            "the demands make " + ospfte::FormatNumber(erlangs, 3) +
            " calls at a time, above the limit of 2e7; raise the call size (--call-size)");
    }
    if (!m_sources.empty() && holding < 100 * std::max(1.0, erlangs))
    {
        throw ospfte::InputError(
            "calls would arrive too fast for the simulator's clock; raise MeanHoldingTime");
    }
    m_load = load;
    m_meanHoldingTime = meanHoldingTime;

    const auto shares = ospfte::Sum<double>(m_classes, &CallClass::share);
    for (uint32_t index = 0; index < m_sources.size(); ++index)
    {
        Source& source = m_sources[index];
        const auto [circuits, share] = m_classes[source.callClass];
        const double volume = load * source.demand.volume * share / shares;
        source.meanGap = volume > 0 ? holding * m_callSize * circuits / volume
                                    : std::numeric_limits<double>::infinity();
        if (m_startTime && !m_isStopped)
        {
            Simulator::Remove(source.next);
            ScheduleArrival(index);
        }
    }
}

void
OspfTeCallGenerator::Install(const std::shared_ptr<ospfte::CallSite>& site,
                             const std::vector<CallClass>& classes)
{
    if (m_site)
    {
        throw ospfte::InputError("this generator is installed already");
    }
    const ospfte::Network& network = site->GetNetwork();
    ospfte::RequireRoutableDemands(network);
    m_callSize =
        ospfte::CallSize(network,
                         {m_load, m_callSize > 0 ? std::optional(m_callSize) : std::nullopt});
    m_classes = classes.empty() ? std::vector<CallClass>{{1, 1}} : classes;
    m_totalDemand = network.GetTotalDemand();
    for (ospfte::DemandId id = 0; id < network.GetDemandCount(); ++id)
    {
        const auto& [source, target, volume] = network.GetDemands()[id];
        for (uint32_t index = 0; index < m_classes.size(); ++index)
        {
            m_sources.push_back({{source, site->GetRouter(target), volume}, id, index, 0, {}});
        }
    }
    SetRates(m_load, m_meanHoldingTime);

    m_site = site;
    m_demandCount = network.GetDemandCount();
    m_admission = std::make_unique<ospfte::AdmissionControl>(site, m_callSize, m_choices);
    m_counts = std::make_unique<ospfte::BatchMeans>(0);
    FollowChange();

    // The site keeps the generator alive for its events, until DoDispose() cuts the loop.
    const Ptr<OspfTeCallGenerator> self(this);
    site->Watch([self] { self->FollowChange(); });
    Simulator::ScheduleDestroy(&Object::Dispose, self);
    Simulator::ScheduleNow(&OspfTeCallGenerator::Start, this);
}

void
OspfTeCallGenerator::Start()
{
    NS_LOG_INFO(m_sources.size() << " sources offer " << m_load * m_totalDemand / m_callSize
                                 << " Erlangs");
    m_startTime = Simulator::Now();
    SetWarmUp(m_warmUp);
    if (m_sources.empty()) // Discarded or disposed of already.
    {
        return;
    }
    const auto targets = ospfte::Collect<ospfte::NodeId>(m_sources, [](const Source& source) {
        return source.demand.target;
    });
    m_admission->ReadTables({targets.begin(), targets.end()});
    for (uint32_t source = 0; source < m_sources.size() && !m_isStopped; ++source)
    {
        ScheduleArrival(source);
    }
}

void
OspfTeCallGenerator::Stop()
{
    m_isStopped = true;
    for (const Source& source : m_sources)
    {
        Simulator::Remove(source.next); // A cancelled event would still run the clock forward.
    }
}

void
OspfTeCallGenerator::Discard()
{
    if (!m_isStopped || m_freeSlots.size() < m_calls.size())
    {
        throw ospfte::InputError(
            "calls are still in progress; Stop() them and run the simulator on before Discard()");
    }
    m_admission.reset();
    m_counts.reset();
    m_sources = std::vector<Source>();
    m_calls = std::vector<OspfTeCall>();
    m_freeSlots = std::vector<uint32_t>();
}

void
OspfTeCallGenerator::ScheduleArrival(uint32_t source)
{
    if (const double gap = m_gaps->GetValue() * m_sources[source].meanGap; gap < FAR_FUTURE)
    {
        m_sources[source].next =
            Simulator::Schedule(ToTime(gap), &OspfTeCallGenerator::Arrive, this, source);
    }
}

void
OspfTeCallGenerator::Arrive(uint32_t source)
{
    ScheduleArrival(source);
    if (m_freeSlots.empty())
    {
        m_freeSlots.push_back(static_cast<uint32_t>(m_calls.size()));
        m_calls.emplace_back();
    }
    const Source& from = m_sources[source];
    const uint32_t slot = m_freeSlots.back();
    OspfTeCall& call = m_calls[slot];
    call.id = m_offered++;
    call.demand = from.id;
    call.circuits = m_classes[from.callClass].circuits;
    // Drawn for blocked calls too, so that later calls do not depend on the weights.
    call.holdingTime =
        ToTime(m_holdingTimes->GetValue() * static_cast<double>(m_meanHoldingTime.GetTimeStep()));
    m_offeredTrace(call);
    const bool admitted =
        m_admission->Admit(m_rule == HOP ? ospfte::Admission::Hop : ospfte::Admission::Any,
                           from.demand.source,
                           from.demand.target,
                           call.circuits,
                           call.path);
    if (Simulator::Now() >= m_countFrom)
    {
        Record(from, !admitted);
    }
    if (!admitted)
    {
        NS_LOG_LOGIC("call " << call.id << " of demand " << call.demand << " is blocked after "
                             << call.path.size() << " hops");
        call.path.clear();
        m_blockedTrace(call);
        return;
    }
    m_freeSlots.pop_back();
    Simulator::Schedule(call.holdingTime, &OspfTeCallGenerator::End, this, slot);
    m_admittedTrace(call);
}

void
OspfTeCallGenerator::Record(const Source& source, bool blocked)
{
    const size_t firstDemand = 1 + m_classes.size();
    m_looped += blocked && m_admission->MetLoop() ? 1 : 0;
    m_counts->Count(0, blocked);
    m_counts->Count(1 + source.callClass, blocked);
    m_counts->Count(firstDemand + source.id, blocked);
    for (const auto& [arc, wasFull] : m_admission->GetAttempts())
    {
        m_counts->Count(firstDemand + m_demandCount + arc, wasFull);
    }
    m_counts->EndCall();
    m_countUntil = Simulator::Now();
    if (++m_counted == m_maxCalls || (m_precision > 0 && HasSeenEnough()))
    {
        Stop();
    }
}

double
OspfTeCallGenerator::GetHoldingTimes() const
{
    return (m_countUntil - m_countFrom).GetDouble() / m_meanHoldingTime.GetDouble();
}

bool
OspfTeCallGenerator::HasSeenEnough()
{
    if (m_counted < m_nextLook)
    {
        return false;
    }
    // Each look is a chance to stop on a lucky interval, so they are few.
    m_nextLook = m_counted + m_counted / 4;
    if (m_counted < 10'000 || GetHoldingTimes() < 50)
    {
        return false;
    }
    const ospfte::Blocking blocking = GetBlocking();
    // Even a hopeless run goes on for long enough to be of use.
    const bool isHopeless =
        m_maxCalls > 0 && m_counted >= 1'000'000 &&
        ospfte::LeastCallsFor(blocking, m_precision) > static_cast<double>(m_maxCalls);
    return isHopeless || ospfte::IsPrecise(blocking, m_precision);
}

void
OspfTeCallGenerator::End(uint32_t slot)
{
    OspfTeCall& call = m_calls[slot];
    if (!call.path.empty())
    {
        m_endedTrace(call);
        m_admission->Release(call.path, call.circuits);
        call.path.clear();
    }
    m_freeSlots.push_back(slot);
}

void
OspfTeCallGenerator::FollowChange()
{
    if (!m_admission)
    {
        return;
    }
    m_admission->Refresh();
    m_arcCount = m_site->GetNetwork().GetArcCount();
    m_mostCircuits = ospfte::Highest(m_site->GetNetwork().GetCapacities(),
                                     [&](double capacity) { return capacity / m_callSize; });
    m_counts->Grow(1 + m_classes.size() + m_demandCount + m_arcCount);
    for (OspfTeCall& call : m_calls)
    {
        if (ospfte::any_of(call.path,
                           [this](ospfte::ArcId arc) { return !m_admission->IsUp(arc); }))
        {
            const OspfTeCall dropped = call;
            m_admission->Release(call.path, call.circuits);
            call.path.clear();
            ++m_dropped;
            NS_LOG_LOGIC("call " << dropped.id << " is dropped");
            m_droppedTrace(dropped);
        }
    }
}

ospfte::Blocking
OspfTeCallGenerator::GetBlocking() const
{
    return GetCounted(0, 1, 0, "total");
}

ospfte::Blocking
OspfTeCallGenerator::GetClassBlocking(uint32_t callClass) const
{
    return GetCounted(1, m_classes.size(), callClass, "call class");
}

ospfte::Blocking
OspfTeCallGenerator::GetArcBlocking(ospfte::ArcId arc) const
{
    return GetCounted(1 + m_classes.size() + m_demandCount, m_arcCount, arc, "arc");
}

ospfte::Blocking
OspfTeCallGenerator::GetDemandBlocking(ospfte::DemandId demand) const
{
    return GetCounted(1 + m_classes.size(), m_demandCount, demand, "demand");
}

ospfte::Blocking
OspfTeCallGenerator::GetCounted(size_t first, size_t count, size_t index, const char* what) const
{
    if (!m_counts)
    {
        throw ospfte::InputError(
            "this generator has no counts; make one with OspfTeCallHelper::Install()");
    }
    if (index >= count)
    {
        throw ospfte::InputError(std::string("there is no ") + what + " " + std::to_string(index));
    }
    return m_counts->Get(first + index, {GetHoldingTimes(), m_mostCircuits});
}

ospfte::Flow
OspfTeCallGenerator::GetFlow() const
{
    std::vector<std::map<ospfte::Path, uint64_t>> circuits(m_demandCount);
    for (const OspfTeCall& call : m_calls)
    {
        if (!call.path.empty())
        {
            circuits[call.demand][call.path] += call.circuits;
        }
    }
    ospfte::Flow flow(m_demandCount);
    for (size_t demand = 0; demand < flow.size(); ++demand)
    {
        for (const auto& [path, count] : circuits[demand])
        {
            flow[demand].push_back({path, static_cast<double>(count) * m_callSize});
        }
    }
    return flow;
}

void
OspfTeCallGenerator::DoDispose()
{
    // The counts stay, so that results can be read after Simulator::Destroy().
    m_admission.reset();
    m_site.reset();
    m_sources.clear();
    Object::DoDispose();
}

} // namespace ns3
