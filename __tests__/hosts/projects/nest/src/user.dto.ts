export class UserDto {
  name!: string;
}
