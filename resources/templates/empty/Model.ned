network Model
{
}
